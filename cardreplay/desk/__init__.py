"""The hand calculations: Tassoney's propylene (1955) and Connolly's calorimetry (1950)."""

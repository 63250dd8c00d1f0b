"""A classroom as a static site: the jobs' pages, the lessons and a workshop."""

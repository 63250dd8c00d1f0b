// The three stations of the card feed, and the current card close up.

const STATIONS = [...document.querySelectorAll("#feed figure")];

const noteOf = (cycle) => DATA.notes[cycle.note];
const groupsOf = (cycle) => cycle.fields.slice(3);

/** A stored value moves one group a card, so this stays the same for as long as it travels. */
const hueOf = (cycle, index) => (((index - cycle.position) % 8) + 8) % 8;

/** The cycle of the card at a place in this run's deck, if the page has it. */
function cycleAt(operation, position) {
  operation.byPosition ??= new Map(operation.cycles.map((cycle) => [cycle.position, cycle]));
  return operation.byPosition.get(position);
}

function codeHoles(cycle) {
  const columns = Array(80).fill(0);
  for (const column of noteOf(cycle).punches) columns[column - 1] = rowBit(DATA.codeRows[column]);
  return holeShapes(columns, "code");
}

function storageTints(cycle) {
  return groupsOf(cycle).flatMap((digits, index) =>
    digits ? [tint(DATA.columns.groups[index], hueOf(cycle, index))] : [],
  );
}

const fedShapes = (cycle) => [holeShapes(holesOf(DATA.cards[cycle.fed])), codeHoles(cycle)];

function punchedShapes(cycle, kind) {
  const all = holeShapes(holesOf(DATA.cards[cycle.card]), kind);
  return [...storageTints(cycle), all, ...(kind ? fedShapes(cycle) : [codeHoles(cycle)])];
}

function showStation(figure, cycle, shapesOf) {
  const name = cycle ? `card ${noteOf(cycle).label}` : "no card";
  figure.querySelector("figcaption span").textContent = name;
  figure.classList.toggle("empty", !cycle);
  drawCard(figure.querySelector("svg"), name, cycle ? shapesOf(cycle) : []);
}

function punchingWords(operation, cycle) {
  if (!cycle) return "";
  if (cycle.origins[0] && cycle.origins[0] === cycle.position - 2) {
    const origin = noteOf(cycleAt(operation, cycle.origins[0]));
    return `receives the storage, and the result of card ${origin.label}`;
  }
  return cycle.card === cycle.fed ? "has nothing to receive" : "receives the storage (red holes)";
}

function showFeed(operation, cycle) {
  const [firstRead, punch, secondRead] = STATIONS;
  const next = cycleAt(operation, cycle.position + 1);
  showStation(firstRead, cycleAt(operation, cycle.position + 2), fedShapes);
  showStation(punch, next, (each) => punchedShapes(each, "fresh"));
  showStation(secondRead, cycle, (each) => punchedShapes(each, ""));
  byId("punching").textContent = punchingWords(operation, next);
}

/** Each card comes from the station before, and then the punch strikes. */
function moveFeed(duration) {
  const [from, to] = STATIONS.map((figure) => figure.getBoundingClientRect());
  const transform = [`translate(${from.x - to.x}px, ${from.y - to.y}px)`, "none"];
  for (const figure of STATIONS) {
    figure.querySelector("svg").animate({ transform }, { duration, easing: "ease-in-out" });
  }
  for (const punched of STATIONS[1].querySelectorAll(".fresh, rect")) {
    punched.animate({ visibility: ["hidden", "hidden"] }, duration);
  }
}

function showCloseUp(cycle) {
  const { problem, number, sort, factor, groups } = DATA.columns;
  const [problemDigits, sortDigits, factorDigits] = cycle.fields;
  const { label } = noteOf(cycle);
  const field = (columns, digits, name) => bracket(columns, make("code", digits), name);
  drawCard(byId("close-up"), `card ${label}`, punchedShapes(cycle, ""));
  byId("legend").replaceChildren(
    field(problem, problemDigits, "job"),
    field(number, label.startsWith("#") ? "" : label, "card"),
    field(sort, sortDigits, "sort"),
    field(factor, factorDigits, "factor"),
    ...groupsOf(cycle).map((digits, index) => field(groups[index], digits, `group ${index + 1}`)),
  );
}

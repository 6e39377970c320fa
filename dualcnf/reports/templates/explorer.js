// Search, the panel of one variable, and its cone. What users wrote is only ever set as text.
const STEP = 10; // variables that one click adds
const MOST_SHOWN = 400;
const MOST_CLAUSES = 40;
const MOST_WORDS = 80;

const element = (id) => document.getElementById(id);
const circuit = new Circuit(JSON.parse(element("data").textContent));
const drawing = new Drawing(element("graph"), circuit);
const tell = (text) => (element("status").textContent = text);

function say(place, words) {
  place.replaceChildren();
  for (const word of words.slice(0, MOST_WORDS)) {
    if (typeof word === "string") {
      place.append(word);
      continue;
    }
    const link = Object.assign(document.createElement("button"), { className: "variable" });
    link.dataset.variable = Math.abs(word);
    link.textContent = circuit.name(Math.abs(word));
    place.append(word < 0 ? "¬" : "", link);
  }
  if (words.length > MOST_WORDS) place.append(" …");
}

function describe(variable) {
  const name = circuit.name(variable) + (variable in circuit.names ? ` (${variable})` : "");
  const depth = circuit.kind(variable) ? `, depth ${circuit.depth(variable)}` : "";
  const block = `block ${circuit.block(variable)} ${circuit.player(variable)}`;
  element("selected").textContent = `${name}: ${block}${depth}`;
  say(element("meaning"), depth ? circuit.gate(variable).text : ["An input: nothing defines it."]);
  const rank = (id) => [variable, 0].concat(circuit.owners[id]).indexOf(circuit.owners[id]);
  const ids = circuit.occurrences(variable).sort((a, b) => rank(a) - rank(b));
  const table = element("clauses");
  table.replaceChildren();
  for (const id of ids.slice(0, MOST_CLAUSES)) {
    const [row, owner] = [table.insertRow(), circuit.owners[id]];
    const cells = [
      [circuit.lines.length ? `line ${circuit.lines[id]}` : `no. ${id + 1}`],
      circuit.clause(id).flatMap((literal, at) => (at ? [" ∨ ", literal] : [literal])),
      owner > 0 ? ["defines ", owner] : [owner ? "redundant" : "residual"],
    ];
    for (const words of cells) say(Object.assign(row.insertCell(), { className: "text" }), words);
  }
  if (ids.length > MOST_CLAUSES) table.createCaption().append(`${MOST_CLAUSES} of ${ids.length} clauses`);
  drawing.mark(variable);
}

// The nearest variables in one direction that are not shown yet.
function frontier(variable, direction) {
  const [seen, fresh] = [new Set([variable]), new Set()];
  for (let layer = [variable]; layer.length && !fresh.size; ) {
    const neighbours = layer.flatMap((each) => circuit[direction](each));
    layer = neighbours.filter((each) => !seen.has(each) && seen.add(each));
    layer.filter((each) => !drawing.shown.has(each)).forEach((each) => fresh.add(each));
  }
  return [...fresh];
}

function openCone(direction) {
  const fresh = frontier(drawing.selected, direction);
  const room = Math.min(STEP, MOST_SHOWN - drawing.shown.size);
  fresh.slice(0, Math.max(0, room)).forEach((each) => drawing.shown.add(each));
  if (!fresh.length) tell(`All its ${direction} are shown.`);
  else if (room <= 0) tell("The drawing is full. Start again from a variable with “Only this”.");
  else tell(fresh.length > room ? `${fresh.length - room} more at this step.` : "");
  drawing.draw();
}

function show(variables, selected) {
  drawing.shown = new Set(variables);
  drawing.draw(selected);
  describe(selected);
}

const startAt = (variable) => show([variable, ...circuit.inputs(variable).slice(0, STEP)], variable);

element("search").form.onsubmit = (event) => {
  event.preventDefault();
  const text = element("search").value.trim().replace(/^[-¬]/, "");
  const found = text ? circuit.find(text) : [];
  tell(found.length === 1 ? "" : found.length ? `The first of ${found.length}.` : "No such variable.");
  if (found.length) startAt(found[0]);
};
element("search").oninput = ({ target }) => {
  const found = target.value ? circuit.find(target.value).slice(0, 20) : [];
  element("names").replaceChildren(...found.map((variable) => new Option(circuit.name(variable))));
};
element("open-inputs").onclick = () => openCone("inputs");
element("open-readers").onclick = () => openCone("readers");
element("focus").onclick = () => startAt(drawing.selected);
drawing.network.on("click", ({ nodes }) => nodes.length && describe(nodes[0]));
drawing.network.on("doubleClick", ({ nodes }) => nodes.length && openCone("inputs"));
document.onclick = ({ target }) => {
  const { variable, piece } = target.dataset;
  if (variable) (drawing.shown.has(Number(variable)) ? describe : startAt)(Number(variable));
  else if (piece) show(circuit.pieces[piece], circuit.pieces[piece][0]);
  else return;
  tell("");
  element("explorer").scrollIntoView();
};

// A small circuit is shown whole, and any other from its deepest gate.
const variables = [...circuit.index.keys()];
const deepest = variables.reduce((a, b) => (circuit.depth(b) > circuit.depth(a) ? b : a), variables[0]);
if (variables.length > 40 || circuit.depth(deepest) > 10) {
  startAt(deepest);
  for (let step = 0; step < 4 && drawing.shown.size < 9; step++) openCone("inputs");
  tell("");
} else if (variables.length) {
  show(variables.filter((v) => v === deepest || circuit.occurrences(v).length), deepest);
} else {
  element("details").hidden = true;
}

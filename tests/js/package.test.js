// Run by test_package.py, in a project that has the tarball installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { geoAlbersUsa, geoEqualEarth } from "d3-geo";
import { cartogram, matchKeys, pack, readMap, Simulator, TopopackError } from "topopack";

const { ROOT, COMMAND } = process.env;
const text = (path) => readFileSync(`${ROOT}/${path}`, "utf8");
const rows = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
const world = "tests/data/world";
const nodes = rows(text(`${world}/circles.csv`)).map(([id, x, y, r]) => ({
  id,
  x: +x,
  y: +y,
  r: +r,
}));
const links = rows(text(`${world}/edges.csv`)).map(([source, target]) => ({ source, target }));
const states = JSON.parse(text("examples/data/us-states.geojson"));
const places = (layout) => layout.nodes.map(({ x, y }) => [x, y]);

test("groups get borders and names", () => {
  const group = ({ properties }) => (properties.name < "M" ? "Early" : "Late");
  const made = cartogram(states, { value: "population", group });
  assert.equal(made.measures.torn, 0);
  assert.match(made.svg(), /id="borders".*id="group-labels".*>Early</s);
  assert.doesNotMatch(made.svg({ borders: false, groupLabels: false }), /id="borders"|>Early</);
});

for (const options of [{}, { preset: "geographic" }, { preset: "balanced" }, { shape: "square" }])
  test(`the native bits with ${JSON.stringify(options)}`, () => {
    const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
    const native = execFileSync(COMMAND, [
      `${ROOT}/${world}/circles.csv`,
      "--edges",
      `${ROOT}/${world}/edges.csv`,
      ...flags,
    ]);
    assert.deepEqual(
      places(pack(nodes, { links, ...options })),
      rows(`${native}`).map(([, x, y]) => [+x, +y]),
    );
  });

test("links go by id, index or node, and the input is left alone", () => {
  const before = structuredClone({ nodes, links });
  const index = (id) => nodes.findIndex((node) => node.id === id);
  const expected = places(pack(nodes, { links }));
  for (const end of [index, (id) => nodes[index(id)]])
    assert.deepEqual(
      places(
        pack(nodes, {
          links: links.map((link) => ({ source: end(link.source), target: end(link.target) })),
        }),
      ),
      expected,
    );
  assert.deepEqual({ nodes, links }, before);
});

test("pins hold, and options have either spelling", () => {
  const layout = pack([
    { x: 0, y: 0, r: 1, fx: 0.1, fy: 0.7 },
    { x: 0.5, y: 0.7, r: 1 },
  ]);
  assert.deepEqual(places(layout)[0], [0.1, 0.7]);
  assert.equal(layout.measures.overlaps, 0);
  assert.deepEqual(
    places(pack(nodes, { links, originWeight: 2 })),
    places(pack(nodes, { links, origin_weight: 2 })),
  );
});

test("errors carry the library's message", () => {
  assert.throws(() => pack([{ x: 0, y: 0, r: -3 }]), /radii\[0\] is negative/);
  assert.throws(() => pack([{ x: null, y: 0, r: 3 }]), TopopackError);
  assert.throws(() => pack(nodes, { spacng: 1 }), /spacng/);
  assert.throws(() => pack(nodes, { links: [{ source: "Atlantis", target: 0 }] }), /Atlantis/);
  assert.throws(() => pack(nodes, { bounds: [0, 0, 1, 1] }), { code: "no_fit" });
  assert.throws(() => cartogram(states, { value: "people" }), /people/);
  assert.throws(() => cartogram(states).svg({ colors: "bleu" }), /bleu/);
});

test("a simulator steps to the same layout, drags, and starts warm", () => {
  const simulator = new Simulator(nodes, { links });
  while (simulator.step());
  const { positions } = simulator,
    kept = [...positions];
  assert.deepEqual(places(simulator), places(pack(nodes, { links })));
  simulator.setRadii(nodes.map(({ r }) => 1.005 * r));
  assert.equal(simulator.run().results.stage1Iterations, 0);
  simulator.drag(0, positions[10], positions[11]);
  assert.deepEqual(places(simulator.run())[0], [positions[10], positions[11]]);
  assert.equal(simulator.measures.overlaps, 0);
  pack(Array.from({ length: 20000 }, (_, k) => ({ x: k % 150, y: Math.floor(k / 150), r: 0.4 })));
  assert.deepEqual([...positions], kept);
  simulator.free();
  assert.throws(() => simulator.step(), /freed/);
});

test("a cartogram finds the states' neighbours, in pixels with a projection", () => {
  const value = (d) => d.properties.population;
  const made = cartogram(states, { value }),
    pixels = cartogram(states.features, { value, projection: geoAlbersUsa() });
  assert.equal(made.links.length, 107);
  assert.deepEqual(pixels.links, made.links);
  const at = (code) => pixels.nodes.find(({ feature }) => feature.properties.code === code);
  assert.ok(Math.hypot(at("KS").x0 - 460, at("KS").y0 - 250) < 20);
  assert.ok(at("TX").y > at("ND").y);
  const svg = made.svg({
    title: "<People>",
    color: (d) => d.properties.population > 5e6,
    colors: { true: "red", false: "blue" },
  });
  assert.match(svg, /&lt;People&gt;/);
  assert.match(svg, /fill="#ff0000" data-id="TX"><title>Texas/);
  const cy = (name) => +svg.match(`cy="(\\S+)"[^<]*<title>${name}`)[1];
  assert.ok(cy("Texas") > cy("Minnesota"));
  assert.doesNotMatch(made.svg(), /#ff0000/);
});

test("tiles and series survive the use of another cartogram", () => {
  const tiles = cartogram(states, { grid: "hexagon" }),
    before = tiles.svg();
  const series = cartogram(states, { value: ["population", (d) => 4 * d.properties.population] });
  assert.equal(new Set(tiles.nodes.map(({ row, column }) => `${row} ${column}`)).size, 51);
  assert.equal(tiles.svg(), before);
  assert.equal(series.frames[1][0].r, 2 * series.frames[0][0].r);
  assert.match(series.html(), /id="slider"/);
});

test("nothing leaks", () => {
  const memories = [],
    { Instance } = WebAssembly;
  WebAssembly.Instance = function (...values) {
    const made = new Instance(...values);
    memories.push(made.exports.memory);
    return made;
  };
  const dist = import.meta.resolve("topopack").replace("index.js", "");
  return Promise.all([import(`${dist}pack.js?anew`), import(`${dist}cartogram.js?anew`)]).then(
    ([one, other]) => {
      const few = { features: states.features.slice(2, 9) };
      const use = (rounds) => {
        for (let k = 0; k < rounds; k++) {
          one.pack(nodes, { links });
          assert.throws(() => one.pack(nodes, { links, spacing: -1 }));
          other.cartogram(few, { value: "population" }).svg({ title: "x".repeat(2000) });
        }
        return memories.map(({ buffer }) => buffer.byteLength);
      };
      const settled = use(10);
      assert.equal(settled.length, 2);
      assert.deepEqual(use(150), settled);
    },
  );
});

const polygon = (name, ...coordinates) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Polygon", coordinates },
});
const box = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];
const point = (x, y, properties) => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates: [x, y] },
});

for (const projection of [undefined, geoEqualEarth().rotate([-150, 0])])
  test(`misplaced holes make no neighbours ${projection ? "with" : "without"} a projection`, () => {
    const round = (lat, way) => Array.from({ length: 37 }, (_, k) => [way * (10 * k - 180), lat]);
    const features = [
      polygon("Antarctica", round(-89.999, -1), round(-70, 1)),
      polygon("Coast", box(-50.3, -19.6, 0.1), box(-50, -20, 1)),
      polygon("Inland", box(-49, -20, 1)),
      ...[-120, 0, 120].map((x) => polygon("Far", box(x, 30, 20))),
    ];
    assert.deepEqual(cartogram(features, { projection }).links, [
      { source: 1, target: 2, weight: 1 },
    ]);
  });

test("degrees become the pixels of a page, in which lengths are given too", () => {
  const made = cartogram(states, { maxRadius: 20, value: "population", bounds: [0, 0, 960, 300] });
  assert.ok(Math.abs(Math.max(...made.nodes.map(({ r }) => r)) - 20) < 1e-9);
  assert.ok(made.nodes.every(({ y, r }) => y - r > -1e-6 && y + r < 300 + 1e-6));
  for (const { nodes: all, projection } of [made, cartogram(states, { units: "metres" })]) {
    const { x0, y0, r } = all.find(({ feature }) => feature.properties.code === "KS");
    const [x, y] = projection([-98.38, 38.48]);
    assert.ok(Math.hypot(x - x0, y - y0) < 0.2 * r);
    assert.ok(Math.abs(projection.invert([x, y])[1] - 38.48) < 1e-6);
  }
});

test("GeoJSON comes out in degrees, or in the nodes' coordinates", () => {
  const made = cartogram(states, { value: "population", group: (d) => d.properties.name < "M" });
  const at = states.features.findIndex(({ properties }) => properties.code === "KS");
  const { properties, geometry } = made.geojson().features[at];
  assert.equal(properties.name, "Kansas");
  assert.ok(geometry.coordinates[0].every(([x, y]) => Math.hypot(x + 98, y - 38) < 12));
  const [x, y] = made.geojson({ degrees: false }).features[at].geometry.coordinates[0][0];
  assert.ok(Math.hypot(x - made.nodes[at].x - made.nodes[at].r, y - made.nodes[at].y) < 1e-6);
  assert.deepEqual(
    made.groupOutlines().features.map((d) => d.properties.name),
    ["false", "true"],
  );
  assert.throws(() => cartogram(states, { fill: 900 }).geojson(), /off the globe/);
});

test("a name serves wherever a function does, and a mistake is a TopopackError", () => {
  const features = [0, 1, 2].map((k) =>
    point(1000 + 30 * k, 1000, { g: "a", p: k === 1 ? "yes" : "no" }),
  );
  const made = cartogram(features, { radius: () => 14, group: "g", pin: "p", color: null });
  const [first, second] = [1, 2].map((target) => ({ source: 0, target }));
  const { links: left } = cartogram(features, { edges: [first, second], cutEdges: [first] });
  assert.deepEqual(left, [{ ...second, weight: 1 }]);
  const live = made.simulator();
  live.drag(0, 1025, 1000);
  assert.equal(live.run().nodes[1].x, 1030);
  const renamed = nodes.map(({ id, ...rest }) => ({ key: id, g: 1, ...rest }));
  assert.equal(pack(renamed, { links, id: "key", group: "g" }).measures.overlaps, 0);
  for (const options of [
    { pin: "g" },
    { value: [1, 2] },
    { projection: "albers" },
    { edges: 1 },
    { cutEdges: 1 },
    { baseMap: 2 },
  ])
    assert.throws(() => cartogram(features, options), TopopackError);
  for (const input of [null, [null], { type: "Topology" }, [{ geometry: { type: "Polygon" } }]])
    assert.throws(() => cartogram(input), TopopackError);
  for (const options of [{ links: 3 }, { group: "none" }, { bounds: 1 }])
    assert.throws(() => pack(nodes, options), TopopackError);
});

test("numbers that are text get a ramp", () => {
  const of = (cell) =>
    Array.from({ length: 8 }, (_, k) => point(k, k % 3, { v: cell(10 * k + 5) }));
  const [texts, numbers] = [String, Number].map((cell) =>
    cartogram(of(cell), { color: "v" }).svg(),
  );
  assert.equal(texts, numbers);
});

test("a region of a mosaic lists its tiles", () => {
  const map = JSON.parse(text("examples/data/us-states.geojson"));
  const made = cartogram(map, { value: "population", grid: "square", perTile: 1e6 });
  for (const { tiles, feature } of made.nodes)
    assert.equal(tiles.length, Math.max(Math.round(feature.properties.population / 1e6), 1));
  assert.equal(made.geojson().features[0].properties.tileCount, made.nodes[0].tiles.length);
});

test("a layout comes back from each form", () => {
  const map = JSON.parse(text("examples/data/us-states.geojson"));
  const places = ({ nodes }) => nodes.flatMap(({ x, y, r }) => [x, y, r].map((v) => v.toFixed(6)));
  for (const options of [{}, { grid: "hexagon" }, { grid: "hexagon-flat", tiles: 435 }]) {
    const made = cartogram(map, { value: "population", ...options });
    const forms = options.grid ? [made.hexjson(), made.topojson()] : [];
    for (const layout of [made.layout().reverse(), ...forms]) {
      const again = cartogram(map, { value: "population", tiles: options.tiles, layout, seed: 5 });
      assert.deepEqual(
        [places(again), again.grid, again.warnings],
        [places(made), options.grid, []],
      );
    }
  }
});

test("a layout needs no geometry", () => {
  const features = ["a", "b", "c"].map((id) => ({ type: "Feature", id, geometry: null }));
  const layout = { layout: "even-r", hexes: { c: { q: 0, r: 0 }, a: { q: 0, r: 1 } } };
  const { nodes, warnings } = cartogram(features, { layout });
  assert.deepEqual(
    nodes.map(({ index, row }) => [index, row]),
    [
      [0, 0],
      [2, 1],
    ],
  );
  assert.match(warnings[0], /the layout lacks/);
  layout.hexes.a.r = 0;
  assert.throws(
    () => cartogram(features, { layout }),
    /"a" and "c" on one cell|"c" and "a" on one cell/,
  );
});

test("a live layout takes changes, comes to rest, and leaves its clone alone", () => {
  const row = [..."abc"].map((id, k) => ({ id, x: 3 * k, y: 0, r: 1, side: k ? "east" : null }));
  const simulator = new Simulator(row, {
    links: [{ source: "a", target: "b" }],
    group: "side",
    bounds: [-9, -9, 20, 9],
  });
  simulator.run();
  const before = simulator.clone();
  simulator.removeNodes([0]);
  simulator.addNodes([{ id: "d", x: 6, y: 4, r: 0, side: "north" }]);
  simulator.addLinks([
    { source: "d", target: "c", weight: 2 },
    { source: "b", target: "c" },
  ]);
  simulator.removeLinks([{ source: 0, target: 1 }]);
  simulator.setRadius(2, 1.5);
  simulator.drag(0, -50, 0);
  let frames = 0;
  while (simulator.animate()) assert.ok(++frames < 100);
  assert.ok(frames > 0 && simulator.isAtRest && simulator.measures.overlaps === 0);
  assert.deepEqual(
    simulator.nodes.map(({ id, r }) => id + r),
    ["b1", "c1", "d1.5"],
  );
  assert.deepEqual(simulator.links, [{ source: 1, target: 2, weight: 2 }]);
  assert.deepEqual(simulator.groups, ["east", "east", "north"]);
  assert.deepEqual([...simulator.pins, ...simulator.bounds], [1, 0, 0, -9, -9, 20, 9]);
  assert.deepEqual([...simulator.originalPositions], [3, 0, 6, 0, 6, 4]);
  assert.equal(simulator.indexAt(-8, 0), 0);
  assert.deepEqual(before.groups, [null, "east", "east"]);
  assert.throws(() => simulator.setRadius(1.5, 1), /no node 1.5/);
});

test("a table finds its countries", () => {
  assert.deepEqual(
    matchKeys(["USA", 410, "World", "USA", null], ["South Korea", "United States"]),
    [
      { match: "United States", rule: "country" },
      { match: "South Korea", rule: "country" },
      { match: null, rule: "total" },
      { match: "United States", rule: "country" },
      { match: null, rule: "none" },
    ],
  );
});

test("readMap gives the features of a file, with the types of their properties", () => {
  const { features, layers, isTopology } = readMap(text("examples/data/us-states.geojson"));
  assert.deepEqual([layers.length, isTopology], [1, false]);
  assert.equal(features[0].properties.population, states.features[0].properties.population);
  const svg = (input) => cartogram(input, { value: "population", label: "name" }).svg();
  assert.equal(svg(features), svg(states));
  const topology = readFileSync(
    `${ROOT}/tests/data/faults/maps/topojson-null-geometry/map.topojson`,
  );
  const bare = readMap(topology).features.filter(({ geometry }) => !geometry);
  assert.deepEqual(
    bare.map(({ properties }) => properties.name),
    ["Elm"],
  );
  assert.throws(() => readMap(topology, { layer: "none" }), /districts/);
  assert.throws(() => readMap('{\n"features": [}'), /line 2, column 14/);
});

test("onProgress hears a layout go on, and can cancel it", () => {
  const heard = [];
  cartogram(states, { grid: "hexagon", onProgress: (done) => heard.push(done) });
  assert.deepEqual(
    heard,
    heard.toSorted((a, b) => a - b),
  );
  assert.ok(heard.length > 2 && heard[0] < 0.5 && heard.at(-1) > 0.5 && heard.at(-1) <= 1);
  const stop = () => {
    throw new RangeError("enough");
  };
  assert.throws(() => cartogram(states, { onProgress: stop }), RangeError);
});

// The layout of minimal.c from Node: npm install && node main.js
import koffi from "koffi";

const library = koffi.load("libtopopack.so.1");
koffi.opaque("tpk_sim");
const create = library.func("tpk_sim *tpk_sim_new()");
const free = library.func("void tpk_sim_free(tpk_sim *)");
const error = library.func("const char *tpk_sim_error(tpk_sim *)");

function method(name, ...parameters) {
  const call = library.func(`tpk_sim_${name}`, "int32_t", ["tpk_sim *", ...parameters]);
  return (sim, ...values) => {
    if (call(sim, ...values) !== 0) throw new Error(error(sim));
  };
}
const setPreset = method("set_preset", "const char *");
const setCircles = method("set_circles", "double *", "double *", "size_t");
const setEdges = method("set_edges", "int32_t *", "double *", "size_t");
const run = method("run");
const getPositions = method("get_positions", "double *", "size_t");

const xy = Float64Array.of(0, 0, 3, 0, 0, 3, 3, 3);
const sim = create();
try {
  setPreset(sim, "touching");
  setCircles(sim, xy, Float64Array.of(2, 1, 1.5, 2.5), 4);
  setEdges(sim, Int32Array.of(0, 1, 0, 2, 1, 3, 2, 3), null, 4);
  run(sim);
  getPositions(sim, xy, 4);
} finally {
  free(sim);
}
for (let k = 0; k < xy.length; k += 2) console.log(xy[k], xy[k + 1]);

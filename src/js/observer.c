/* WebAssembly has no pointers to functions of JavaScript, so the observer is an import. */
#include "topopack_map.h"

#ifdef __wasm__
__attribute__((import_module("js"), import_name("progress")))
#endif
int32_t
progress_in_js(void *user, double done);

tpk_map_observer_fn observer_in_js(void) { return progress_in_js; }

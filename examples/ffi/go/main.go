// The layout of minimal.c from Go: go run .
package main

// #cgo pkg-config: topopack
// #include <stdlib.h>
// #include <topopack.h>
import "C"

import (
	"errors"
	"fmt"
	"log"
	"unsafe"
)

// pack moves the centres in xy. No slice may be empty.
func pack(xy [][2]float64, radii []float64, edges [][2]int32) error {
	if len(xy) != len(radii) {
		return errors.New("each circle needs one centre and one radius")
	}
	sim := C.tpk_sim_new()
	defer C.tpk_sim_free(sim)
	preset := C.CString("touching")
	defer C.free(unsafe.Pointer(preset))

	centres, count := (*C.double)(&xy[0][0]), C.size_t(len(xy))
	if C.tpk_sim_set_preset(sim, preset) != C.TPK_OK ||
		C.tpk_sim_set_circles(sim, centres, (*C.double)(&radii[0]), count) != C.TPK_OK ||
		C.tpk_sim_set_edges(sim, (*C.int32_t)(&edges[0][0]), nil, C.size_t(len(edges))) != C.TPK_OK ||
		C.tpk_sim_run(sim) != C.TPK_OK ||
		C.tpk_sim_get_positions(sim, centres, count) != C.TPK_OK {
		return errors.New(C.GoString(C.tpk_sim_error(sim)))
	}
	return nil
}

func main() {
	xy := [][2]float64{{0, 0}, {3, 0}, {0, 3}, {3, 3}}
	edges := [][2]int32{{0, 1}, {0, 2}, {1, 3}, {2, 3}}
	if err := pack(xy, []float64{2, 1, 1.5, 2.5}, edges); err != nil {
		log.Fatal(err)
	}
	for _, centre := range xy {
		fmt.Println(centre[0], centre[1])
	}
}

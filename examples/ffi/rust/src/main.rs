//! The layout of minimal.c from Rust: `cargo run`.

use std::ffi::CStr;
use std::os::raw::c_char;
use std::ptr::{null, NonNull};

#[repr(C)]
struct TpkSim([u8; 0]);

extern "C" {
    fn tpk_sim_new() -> *mut TpkSim;
    fn tpk_sim_free(sim: *mut TpkSim);
    fn tpk_sim_error(sim: *const TpkSim) -> *const c_char;
    fn tpk_sim_set_preset(sim: *mut TpkSim, preset: *const c_char) -> i32;
    fn tpk_sim_set_circles(sim: *mut TpkSim, xy: *const f64, r: *const f64, n: usize) -> i32;
    fn tpk_sim_set_edges(sim: *mut TpkSim, pairs: *const i32, w: *const f64, m: usize) -> i32;
    fn tpk_sim_run(sim: *mut TpkSim) -> i32;
    fn tpk_sim_get_positions(sim: *mut TpkSim, xy: *mut f64, capacity: usize) -> i32;
}

struct Simulator(NonNull<TpkSim>);

impl Drop for Simulator {
    fn drop(&mut self) {
        // SAFETY: the handle came from tpk_sim_new, and is freed only here.
        unsafe { tpk_sim_free(self.0.as_ptr()) }
    }
}

fn pack(xy: &mut [[f64; 2]], radii: &[f64], edges: &[[i32; 2]]) -> Result<(), String> {
    assert_eq!(xy.len(), radii.len());
    // SAFETY: every pointer goes with its slice's length, and the library keeps none of them.
    unsafe {
        let owner = Simulator(NonNull::new(tpk_sim_new()).ok_or("out of memory")?);
        let (sim, count) = (owner.0.as_ptr(), radii.len());
        let check = |status| match status {
            0 => Ok(()),
            _ => Err(CStr::from_ptr(tpk_sim_error(sim))
                .to_string_lossy()
                .into_owned()),
        };
        let preset = "touching\0";
        check(tpk_sim_set_preset(sim, preset.as_ptr().cast()))?;
        check(tpk_sim_set_circles(
            sim,
            xy.as_ptr().cast(),
            radii.as_ptr(),
            count,
        ))?;
        check(tpk_sim_set_edges(
            sim,
            edges.as_ptr().cast(),
            null(),
            edges.len(),
        ))?;
        check(tpk_sim_run(sim))?;
        check(tpk_sim_get_positions(sim, xy.as_mut_ptr().cast(), count))
    }
}

fn main() -> Result<(), String> {
    let mut xy = [[0., 0.], [3., 0.], [0., 3.], [3., 3.]];
    pack(
        &mut xy,
        &[2., 1., 1.5, 2.5],
        &[[0, 1], [0, 2], [1, 3], [2, 3]],
    )?;
    for [x, y] in xy {
        println!("{x} {y}");
    }
    Ok(())
}

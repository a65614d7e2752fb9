// The layout of minimal.c from C++: a smart pointer owns the handle, and errors become exceptions.
#include <iomanip>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

#include <topopack.h>

namespace
{

std::vector<double> pack(std::vector<double> xy, const std::vector<double> &radii,
                         const std::vector<int32_t> &edges)
{
    const std::unique_ptr<tpk_sim, decltype(&tpk_sim_free)> sim(tpk_sim_new(), tpk_sim_free);
    const auto check = [&sim](tpk_status status) {
        if (status != TPK_OK)
            throw std::runtime_error(tpk_sim_error(sim.get()));
    };
    check(tpk_sim_set_preset(sim.get(), "touching"));
    check(tpk_sim_set_circles(sim.get(), xy.data(), radii.data(), radii.size()));
    check(tpk_sim_set_edges(sim.get(), edges.data(), nullptr, edges.size() / 2));
    check(tpk_sim_run(sim.get()));
    check(tpk_sim_get_positions(sim.get(), xy.data(), radii.size()));
    return xy;
}

} // namespace

int main()
{
    try {
        const auto xy = pack({0, 0, 3, 0, 0, 3, 3, 3}, {2, 1, 1.5, 2.5}, {0, 1, 0, 2, 1, 3, 2, 3});
        for (size_t k = 0; k < xy.size(); k += 2)
            std::cout << std::setprecision(17) << xy[k] << ' ' << xy[k + 1] << '\n';
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

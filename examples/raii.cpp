// The layout of minimal.c from C++: the object owns the handle, and errors become exceptions.
#include <iomanip>
#include <iostream>

#include <topopack.hpp>

int main()
{
    try {
        topopack::Simulator simulator;
        simulator.set_preset("touching");
        simulator.set_circles({{0, 0}, {3, 0}, {0, 3}, {3, 3}}, {2, 1, 1.5, 2.5});
        simulator.set_edges({{0, 1}, {0, 2}, {1, 3}, {2, 3}});
        simulator.run();
        for (const auto [x, y] : simulator.positions())
            std::cout << std::setprecision(17) << x << ' ' << y << '\n';
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

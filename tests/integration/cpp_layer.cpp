// What topopack.hpp promises. It prints each promise that is broken.
#include <array>
#include <iostream>
#include <topopack.hpp>

namespace
{

int broken = 0;

void expect(bool holds, const char *promise)
{
    if (!holds) {
        std::cout << promise << '\n';
        broken++;
    }
}

template <class Thrown, class Call> std::string message_of(const Call &call)
{
    try {
        call();
    } catch (const Thrown &error) {
        return error.what();
    }
    return "";
}

void test_the_simulator()
{
    using topopack::Error;
    topopack::Simulator first;
    const std::array<double, 2> radii{2, 1};
    first.set_circles(std::vector<topopack::Point>{{0, 0}, {1, 0}}, radii);
    expect(message_of<Error>([&] {
               first.set_radii({1, -3.5});
           }) == "radii[1] is negative (-3.5)",
           "an error has the library's message");
    expect(!message_of<Error>([&] {
                first.set_edges({{0, 1}}, {1, 2});
            }).empty(),
           "lengths are checked");

    bool throws = true;
    first.set_observer(
        [&](const topopack::Progress &) { return throws ? throw std::range_error("mine") : true; });
    topopack::Simulator second = std::move(first);
    expect(message_of<std::range_error>([&] { second.run(); }) == "mine",
           "an observer's exception comes back");
    expect(second.stop_reason() == topopack::StopReason::cancelled, "and cancels the run");
    throws = false;
    second.run();
    expect(second.measure(topopack::Measure::overlaps) == 0 && second.positions().size() == 2,
           "which then resumes");
}

void test_a_live_layout()
{
    topopack::Simulator sim;
    sim.set_preset("touching");
    sim.set_circles({{0, 0}, {3, 0}, {6, 0}}, {1, 2, 1});
    sim.set_edges({{0, 1}, {1, 2}});
    sim.set_bounds({-20, -20}, {20, 20});
    sim.run();
    const topopack::Simulator before = sim.clone();
    sim.remove_circles({0});
    sim.add_circles({{6, 4}}, {0.5}, {7});
    sim.add_edges({{2, 1}}, {3});
    sim.remove_edges({{0, 1}});
    sim.set_radius(2, 1.5);
    sim.set_pin(0, true);
    expect(!sim.is_at_rest() && before.is_at_rest(), "a change leaves the clone alone");
    while (!sim.is_at_rest())
        sim.step_packing();
    expect(sim.radii() == std::vector<double>{2, 1, 1.5} && sim.groups()[2] == 7 && sim.pins()[0],
           "the circles are read back");
    expect(sim.edges()[0].second == 2 && sim.weights() == std::vector<double>{3}, "and the edges");
    expect(sim.original_positions()[2].y == 4 && sim.bounds().second.x == 20, "and the places");
    expect(sim.circle_at(sim.positions()[2]) == 2, "a circle is found");
}

void test_the_map()
{
    topopack::Map map;
    map.set_rings(topopack::Coordinates::planar, {{0, 0}, {4, 0}, {0, 4}});
    map.add_numbers(topopack::Role::value, "People", {1, 2, 3});
    expect(map.match_keys({"Peru"}, {"CHL", "PER"})[0] ==
               std::pair(1, topopack::MatchRule::country),
           "keys are matched");
    map.add_texts(topopack::Role::label, "Name", {"Ash", "Elm", "Oak"});
    map.set_observer([](double) -> bool { throw std::range_error("stop"); });
    expect(message_of<std::range_error>([&] { map.lay_out(); }) == "stop",
           "a map's observer may throw");
    map.set_observer({});
    map.lay_out();
    expect(map.draw().find(">Elm<") != std::string::npos, "a map is drawn");

    const auto xy = map.field(topopack::Field::positions);
    const topopack::Picture picture = map.picture();
    expect(picture.region_at(picture.to_page({xy[2], xy[3]}, 1)) == 1,
           "a position leads to its region");
    expect(picture.path(0).verbs.back() == topopack::Verb::close, "the paper is a closed path");
    map.set_text_measure(
        [](std::string_view, bool) -> double { throw std::range_error("no font"); });
    expect(message_of<std::range_error>([&] { (void)map.picture(); }) == "no font",
           "measuring may throw");
}

void test_features()
{
    const topopack::Features file(R"({"type": "FeatureCollection", "features": [{"type": "Feature",
        "properties": {"name": "Elm", "n": 3}, "geometry": {"type": "Point", "coordinates": [1, 2]}}]})");
    expect(file.columns().size() == 2 && file.kind("n") == topopack::ColumnKind::integers &&
               file.numbers("n")[0] == 3 && file.texts("name")[0] == "Elm",
           "properties are columns");
    topopack::Map map;
    map.set_features(file);
    expect(map.field(topopack::Field::areas).size() == file.size(), "features are regions");
    expect(message_of<topopack::Error>([] { topopack::Features("{]"); }).find("column 2") !=
               std::string::npos,
           "broken JSON is refused");
}

} // namespace

int main()
{
    try {
        test_the_simulator();
        test_a_live_layout();
        test_the_map();
        test_features();
    } catch (const std::exception &error) {
        expect(false, error.what());
    }
    return broken;
}

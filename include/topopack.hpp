/* topopack for C++17: handles that own themselves, spans, scoped enums and exceptions.
 *
 * SPDX-License-Identifier: MIT
 *
 * A method does what the C function of the same name does, and topopack.h or topopack_map.h
 * describes it. A failure throws topopack::Error. What an observer throws cancels the work, and is
 * thrown again once the library has returned. get() gives the C handle, for any other function.
 */
#ifndef TPK_TOPOPACK_HPP
#define TPK_TOPOPACK_HPP

#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "topopack_map.h"

namespace topopack
{

/** As tpk_status. */
enum class Status : int32_t {
    ok = TPK_OK,
    invalid = TPK_ERROR_INVALID,
    unknown_key = TPK_ERROR_UNKNOWN_KEY,
    short_buffer = TPK_ERROR_SHORT_BUFFER,
    no_memory = TPK_ERROR_NO_MEMORY,
    thread = TPK_ERROR_THREAD,
    limit = TPK_ERROR_LIMIT,
    busy = TPK_ERROR_BUSY,
    pins_overlap = TPK_ERROR_PINS_OVERLAP,
    no_fit = TPK_ERROR_NO_FIT,
    cancelled = TPK_ERROR_CANCELLED,
};

/** As tpk_option. */
enum class Option : int32_t {
    solver = TPK_OPTION_SOLVER,
    spacing = TPK_OPTION_SPACING,
    compactness = TPK_OPTION_COMPACTNESS,
    origin_weight = TPK_OPTION_ORIGIN_WEIGHT,
    topology_weight = TPK_OPTION_TOPOLOGY_WEIGHT,
    neighbor_weight = TPK_OPTION_NEIGHBOR_WEIGHT,
    group_weight = TPK_OPTION_GROUP_WEIGHT,
    keep_gaps = TPK_OPTION_KEEP_GAPS,
    force_mode = TPK_OPTION_FORCE_MODE,
    max_step = TPK_OPTION_MAX_STEP,
    overlap_tolerance = TPK_OPTION_OVERLAP_TOLERANCE,
    expansion_max_iterations = TPK_OPTION_EXPANSION_MAX_ITERATIONS,
    max_expansion_factor = TPK_OPTION_MAX_EXPANSION_FACTOR,
    global_step_fraction = TPK_OPTION_GLOBAL_STEP_FRACTION,
    local_step_fraction = TPK_OPTION_LOCAL_STEP_FRACTION,
    topology_gate_distance = TPK_OPTION_TOPOLOGY_GATE_DISTANCE,
    contact_tolerance = TPK_OPTION_CONTACT_TOLERANCE,
    contact_iterations = TPK_OPTION_CONTACT_ITERATIONS,
    contact_transfer_ratio = TPK_OPTION_CONTACT_TRANSFER_RATIO,
    contact_elasticity = TPK_OPTION_CONTACT_ELASTICITY,
    size_sensitivity = TPK_OPTION_SIZE_SENSITIVITY,
    overlap_projection_iters = TPK_OPTION_OVERLAP_PROJECTION_ITERS,
    step_smoothing_window = TPK_OPTION_STEP_SMOOTHING_WINDOW,
    convergence_window = TPK_OPTION_CONVERGENCE_WINDOW,
    adaptive_ema = TPK_OPTION_ADAPTIVE_EMA,
    max_iterations = TPK_OPTION_MAX_ITERATIONS,
    tolerance = TPK_OPTION_TOLERANCE,
    settle = TPK_OPTION_SETTLE,
    seed = TPK_OPTION_SEED,
    save_history = TPK_OPTION_SAVE_HISTORY,
    threads = TPK_OPTION_THREADS,
    instruction_set = TPK_OPTION_INSTRUCTION_SET,
    shape = TPK_OPTION_SHAPE,
};

/** As tpk_stage. */
enum class Stage : int32_t {
    done = TPK_STAGE_DONE,
    resolve = TPK_STAGE_RESOLVE,
    pack = TPK_STAGE_PACK,
    settle = TPK_STAGE_SETTLE,
};

/** As tpk_result. */
enum class Result : int32_t {
    stage1_iterations = TPK_RESULT_STAGE1_ITERATIONS,
    stage2_iterations = TPK_RESULT_STAGE2_ITERATIONS,
    iterations = TPK_RESULT_ITERATIONS,
    converged = TPK_RESULT_CONVERGED,
    stop_reason = TPK_RESULT_STOP_REASON,
    final_overlaps = TPK_RESULT_FINAL_OVERLAPS,
    final_drift = TPK_RESULT_FINAL_DRIFT,
    final_jitter = TPK_RESULT_FINAL_JITTER,
    final_mean_step = TPK_RESULT_FINAL_MEAN_STEP,
    final_rel_change = TPK_RESULT_FINAL_REL_CHANGE,
    settle_iterations = TPK_RESULT_SETTLE_ITERATIONS,
    conflict_first = TPK_RESULT_CONFLICT_FIRST,
    conflict_second = TPK_RESULT_CONFLICT_SECOND,
};

/** As the values of Result::stop_reason. */
enum class StopReason : int32_t {
    none = TPK_STOP_NONE,
    converged = TPK_STOP_CONVERGED,
    iteration_limit = TPK_STOP_ITERATION_LIMIT,
    cancelled = TPK_STOP_CANCELLED,
    failed = TPK_STOP_FAILED,
};

/** As tpk_measure. */
enum class Measure : int32_t {
    overlaps = TPK_MEASURE_OVERLAPS,
    worst_overlap = TPK_MEASURE_WORST_OVERLAP,
    contacts = TPK_MEASURE_CONTACTS,
    stretch = TPK_MEASURE_STRETCH,
    angle = TPK_MEASURE_ANGLE,
    flipped = TPK_MEASURE_FLIPPED,
    strays = TPK_MEASURE_STRAYS,
    shape_error = TPK_MEASURE_SHAPE_ERROR,
    moved = TPK_MEASURE_MOVED,
    density = TPK_MEASURE_DENSITY,
    bearing = TPK_MEASURE_BEARING,
    lost = TPK_MEASURE_LOST,
    torn = TPK_MEASURE_TORN,
    torn_in_groups = TPK_MEASURE_TORN_IN_GROUPS,
    landmark = TPK_MEASURE_LANDMARK,
};

/** As tpk_coordinates. */
enum class Coordinates : int32_t {
    planar = TPK_COORDINATES_PLANAR,
    lonlat = TPK_COORDINATES_LONLAT,
    screen = TPK_COORDINATES_SCREEN,
};

/** As tpk_role. */
enum class Role : int32_t {
    value = TPK_ROLE_VALUE,
    radius = TPK_ROLE_RADIUS,
    color = TPK_ROLE_COLOR,
    label = TPK_ROLE_LABEL,
    attribute = TPK_ROLE_ATTRIBUTE,
    group = TPK_ROLE_GROUP,
    part = TPK_ROLE_PART,
    note = TPK_ROLE_NOTE,
    key = TPK_ROLE_KEY,
};

/** As tpk_setting. */
enum class MatchRule : int32_t {
    none = TPK_MATCH_NONE,
    exact = TPK_MATCH_EXACT,
    zeros = TPK_MATCH_ZEROS,
    spelling = TPK_MATCH_SPELLING,
    punctuation = TPK_MATCH_PUNCTUATION,
    country = TPK_MATCH_COUNTRY,
    footnote = TPK_MATCH_FOOTNOTE,
    code_part = TPK_MATCH_CODE_PART,
    name_part = TPK_MATCH_NAME_PART,
    ambiguous = TPK_MATCH_AMBIGUOUS,
    total = TPK_MATCH_TOTAL,
};

enum class Setting : int32_t {
    snap = TPK_SETTING_SNAP,
    corners = TPK_SETTING_CORNERS,
    weights = TPK_SETTING_WEIGHTS,
    scale = TPK_SETTING_SCALE,
    fill = TPK_SETTING_FILL,
    max_radius = TPK_SETTING_MAX_RADIUS,
    max_value = TPK_SETTING_MAX_VALUE,
    grid = TPK_SETTING_GRID,
    flip_y = TPK_SETTING_FLIP_Y,
    insets = TPK_SETTING_INSETS,
    title = TPK_SETTING_TITLE,
    subtitle = TPK_SETTING_SUBTITLE,
    source = TPK_SETTING_SOURCE,
    size_title = TPK_SETTING_SIZE_TITLE,
    color_title = TPK_SETTING_COLOR_TITLE,
    colors = TPK_SETTING_COLORS,
    breaks = TPK_SETTING_BREAKS,
    palette = TPK_SETTING_PALETTE,
    categories = TPK_SETTING_CATEGORIES,
    labels = TPK_SETTING_LABELS,
    label_values = TPK_SETTING_LABEL_VALUES,
    outlines = TPK_SETTING_OUTLINES,
    links = TPK_SETTING_LINKS,
    tile_values = TPK_SETTING_TILE_VALUES,
    width = TPK_SETTING_WIDTH,
    page_radius = TPK_SETTING_PAGE_RADIUS,
    frame = TPK_SETTING_FRAME,
    borders = TPK_SETTING_BORDERS,
    group_labels = TPK_SETTING_GROUP_LABELS,
    per_tile = TPK_SETTING_PER_TILE,
    tiles = TPK_SETTING_TILES,
    mend = TPK_SETTING_MEND,
    locale = TPK_SETTING_LOCALE,
    words = TPK_SETTING_WORDS,
    size_unit = TPK_SETTING_SIZE_UNIT,
    color_unit = TPK_SETTING_COLOR_UNIT,
    color_ends = TPK_SETTING_COLOR_ENDS,
    theme = TPK_SETTING_THEME,
    background = TPK_SETTING_BACKGROUND,
    text_color = TPK_SETTING_TEXT_COLOR,
    font = TPK_SETTING_FONT,
    highlight = TPK_SETTING_HIGHLIGHT,
    height = TPK_SETTING_HEIGHT,
    legend = TPK_SETTING_LEGEND,
    totals = TPK_SETTING_TOTALS,
    decimal = TPK_SETTING_DECIMAL,
    missing = TPK_SETTING_MISSING,
    exact_keys = TPK_SETTING_EXACT_KEYS,
    layout_join = TPK_SETTING_LAYOUT_JOIN,
    named = TPK_SETTING_NAMED,
    label_edits = TPK_SETTING_LABEL_EDITS,
    size_format = TPK_SETTING_SIZE_FORMAT,
    color_format = TPK_SETTING_COLOR_FORMAT,
    size_values = TPK_SETTING_SIZE_VALUES,
    shares = TPK_SETTING_SHARES,
    marks = TPK_SETTING_MARKS,
};

/** As tpk_field. */
enum class Field : int32_t {
    anchors = TPK_FIELD_ANCHORS,
    areas = TPK_FIELD_AREAS,
    edges = TPK_FIELD_EDGES,
    radii = TPK_FIELD_RADII,
    positions = TPK_FIELD_POSITIONS,
    cells = TPK_FIELD_CELLS,
    symbol = TPK_FIELD_SYMBOL,
    group_outlines = TPK_FIELD_GROUP_OUTLINES,
    tiles = TPK_FIELD_TILES,
    tile_outlines = TPK_FIELD_TILE_OUTLINES,
    tiles_due = TPK_FIELD_TILES_DUE,
    key_column = TPK_FIELD_KEY_COLUMN,
    row_frames = TPK_FIELD_ROW_FRAMES,
};

/** As tpk_format. */
enum class Format : int32_t {
    svg = TPK_FORMAT_SVG,
    still = TPK_FORMAT_STILL,
    html = TPK_FORMAT_HTML,
    hexjson = TPK_FORMAT_HEXJSON,
    topojson = TPK_FORMAT_TOPOJSON,
    csv = TPK_FORMAT_CSV,
};

/** As tpk_item_kind. */
enum class ItemKind : int32_t {
    circle = TPK_ITEM_CIRCLE,
    path = TPK_ITEM_PATH,
    text = TPK_ITEM_TEXT,
};

/** As tpk_property. */
enum class Property : int32_t {
    kind = TPK_PROPERTY_KIND,
    region = TPK_PROPERTY_REGION,
    x = TPK_PROPERTY_X,
    y = TPK_PROPERTY_Y,
    radius = TPK_PROPERTY_RADIUS,
    fill = TPK_PROPERTY_FILL,
    fill_opacity = TPK_PROPERTY_FILL_OPACITY,
    stroke = TPK_PROPERTY_STROKE,
    stroke_opacity = TPK_PROPERTY_STROKE_OPACITY,
    stroke_width = TPK_PROPERTY_STROKE_WIDTH,
    dash = TPK_PROPERTY_DASH,
    dash_gap = TPK_PROPERTY_DASH_GAP,
    round_joins = TPK_PROPERTY_ROUND_JOINS,
    round_caps = TPK_PROPERTY_ROUND_CAPS,
    clip_left = TPK_PROPERTY_CLIP_LEFT,
    clip_top = TPK_PROPERTY_CLIP_TOP,
    clip_right = TPK_PROPERTY_CLIP_RIGHT,
    clip_bottom = TPK_PROPERTY_CLIP_BOTTOM,
    font_size = TPK_PROPERTY_FONT_SIZE,
    bold = TPK_PROPERTY_BOLD,
    anchor = TPK_PROPERTY_ANCHOR,
    right_to_left = TPK_PROPERTY_RIGHT_TO_LEFT,
    halo = TPK_PROPERTY_HALO,
    halo_width = TPK_PROPERTY_HALO_WIDTH,
};

/** As tpk_verb. */
enum class Verb : int32_t {
    move = TPK_VERB_MOVE,
    line = TPK_VERB_LINE,
    close = TPK_VERB_CLOSE,
};

/** As tpk_column_kind. */
enum class ColumnKind : int32_t {
    texts = TPK_COLUMN_TEXTS,
    integers = TPK_COLUMN_INTEGERS,
    reals = TPK_COLUMN_REALS,
    booleans = TPK_COLUMN_BOOLEANS,
    json = TPK_COLUMN_JSON,
    numeric_ids = TPK_COLUMN_NUMERIC_IDS,
};

/** A failed call. what() is the library's message. */
class Error : public std::runtime_error
{
  public:
    Error(Status status, const char *message) : std::runtime_error(message), status_(status) {}
    [[nodiscard]] Status status() const noexcept { return status_; }

  private:
    Status status_;
};

/** A position. */
struct Point {
    double x, y;
};

/** Two circles or regions, by their indices. */
struct Edge {
    int32_t first, second;
};

static_assert(sizeof(Point) == sizeof(double[2]) && sizeof(Edge) == sizeof(int32_t[2]));

/** An argument that looks at an array, a vector, a std::span or a list in braces. */
template <class T> class Span
{
  public:
    Span() = default;
    Span(const T *data, size_t size) : data_(data), size_(size) {}
    Span(std::initializer_list<T> list) : Span(list.begin(), list.size()) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<
                               decltype(std::data(std::declval<const Range &>())), const T *>>>
    Span(const Range &range) : Span(std::data(range), std::size(range))
    {
    }

    [[nodiscard]] const T *data() const noexcept { return size_ ? data_ : nullptr; }
    [[nodiscard]] size_t size() const noexcept { return size_; }

  private:
    const T *data_ = nullptr;
    size_t size_ = 0;
};

namespace detail
{

template <class Enum> int32_t key(Enum value) { return static_cast<int32_t>(value); }
inline std::vector<const char *> pointers(Span<std::string> texts)
{
    std::vector<const char *> each(texts.size());
    for (size_t k = 0; k < texts.size(); k++)
        each[k] = texts.data()[k].c_str();
    return each;
}
inline const double *numbers(const Point *points)
{
    return reinterpret_cast<const double *>(points);
}
inline double *numbers(Point *points) { return reinterpret_cast<double *>(points); }
inline int32_t *numbers(Edge *edges) { return reinterpret_cast<int32_t *>(edges); }
inline const int32_t *numbers(const Edge *edges)
{
    return reinterpret_cast<const int32_t *>(edges);
}

inline void require(bool holds, const char *message)
{
    if (!holds)
        throw Error(Status::invalid, message);
}

/** The C function cannot see the length of a second array. One that is optional may be empty. */
template <class T> const T *beside(Span<T> values, size_t count)
{
    require(values.size() == 0 || values.size() == count, "the arrays differ in length");
    return values.data();
}

/** Owns a C handle. The callbacks lie on the heap, so that a move leaves their address alone. */
template <class Handle, void (*release)(Handle *), const char *(*message)(const Handle *),
          class Callbacks>
class Owner
{
  public:
    /** The C handle, which stays this object's; null once it has been moved from. */
    [[nodiscard]] Handle *get() const noexcept { return state_ ? state_->handle.get() : nullptr; }

    /** Throws unless the status of a C call on get() is TPK_OK. */
    void check(tpk_status status) const
    {
        if (state_ && state_->thrown)
            std::rethrow_exception(std::exchange(state_->thrown, nullptr));
        if (status != TPK_OK)
            throw Error(static_cast<Status>(status), message(get()));
    }

  protected:
    struct Release {
        void operator()(Handle *handle) const noexcept { release(handle); }
    };

    struct State : Callbacks {
        std::unique_ptr<Handle, Release> handle;
        std::exception_ptr thrown;

        /** Keeps any exception from crossing the library's frames. */
        template <class Answer, class Call>
        Answer guarded(Answer on_throw, const Call &call) noexcept
        {
            try {
                return thrown ? on_throw : static_cast<Answer>(call());
            } catch (...) {
                thrown = std::current_exception();
                return on_throw;
            }
        }
    };

    explicit Owner(Handle *handle)
    {
        std::unique_ptr<Handle, Release> owned(handle);
        if (!owned)
            throw std::bad_alloc();
        state_ = std::make_unique<State>();
        state_->handle = std::move(owned);
    }

    [[nodiscard]] State *state() const
    {
        require(state_ != nullptr, "the handle has been moved from");
        return state_.get();
    }

    template <class Get, class... Keys> double number(Get getter, Keys... keys) const
    {
        double value = 0;
        check(getter(get(), keys..., &value));
        return value;
    }

  private:
    std::unique_ptr<State> state_;
};

} // namespace detail

/** What an observer of a simulator is told after each iteration. */
struct Progress {
    Stage stage;
    int32_t iteration;
    double drift, jitter;
};

namespace detail
{

struct SimulatorCallbacks {
    std::function<bool(const Progress &)> observer;
};

struct MapCallbacks {
    std::function<bool(double)> observer;
    std::function<double(std::string_view, bool)> measure;
};

struct NoCallbacks {
};

} // namespace detail

/** A tpk_sim. */
class Simulator
    : public detail::Owner<tpk_sim, tpk_sim_free, tpk_sim_error, detail::SimulatorCallbacks>
{
  public:
    Simulator() : Owner(tpk_sim_new()) {}

    /** A copy without the observer. */
    [[nodiscard]] Simulator clone() const
    {
        return Simulator(tpk_sim_clone(state()->handle.get()));
    }

    void set_circles(Span<Point> positions, Span<double> radii)
    {
        detail::require(positions.size() == radii.size(),
                        "the positions and radii differ in length");
        check(tpk_sim_set_circles(get(), detail::numbers(positions.data()), radii.data(),
                                  radii.size()));
    }
    void set_original_positions(Span<Point> positions)
    {
        check(tpk_sim_set_original_positions(get(), detail::numbers(positions.data()),
                                             positions.size()));
    }
    void set_edges(Span<Edge> edges, Span<double> weights = {})
    {
        check(tpk_sim_set_edges(get(), detail::numbers(edges.data()),
                                detail::beside(weights, edges.size()), edges.size()));
    }
    void set_pins(Span<uint8_t> pinned)
    {
        check(tpk_sim_set_pins(get(), pinned.data(), pinned.size()));
    }
    void set_groups(Span<int32_t> groups)
    {
        check(tpk_sim_set_groups(get(), groups.data(), groups.size()));
    }
    void set_bounds(Point low, Point high)
    {
        check(tpk_sim_set_bounds(get(), low.x, low.y, high.x, high.y));
    }
    void clear_bounds() { check(tpk_sim_clear_bounds(get())); }
    void set_radii(Span<double> radii)
    {
        check(tpk_sim_set_radii(get(), radii.data(), radii.size()));
    }
    void set_positions(Span<Point> positions)
    {
        check(tpk_sim_set_positions(get(), detail::numbers(positions.data()), positions.size()));
    }
    void move_circle(size_t index, Point to)
    {
        check(tpk_sim_move_circle(get(), index, to.x, to.y));
    }
    void set_radius(size_t index, double radius)
    {
        check(tpk_sim_set_radius(get(), index, radius));
    }
    void set_pin(size_t index, bool pinned) { check(tpk_sim_set_pin(get(), index, pinned)); }
    void add_circles(Span<Point> places, Span<double> radii, Span<int32_t> groups = {})
    {
        detail::require(places.size() == radii.size(), "the places and radii differ in length");
        check(tpk_sim_add_circles(get(), detail::numbers(places.data()), radii.data(),
                                  detail::beside(groups, radii.size()), radii.size()));
    }
    void remove_circles(Span<int32_t> indices)
    {
        check(tpk_sim_remove_circles(get(), indices.data(), indices.size()));
    }
    void add_edges(Span<Edge> edges, Span<double> weights = {})
    {
        check(tpk_sim_add_edges(get(), detail::numbers(edges.data()),
                                detail::beside(weights, edges.size()), edges.size()));
    }
    void remove_edges(Span<Edge> edges)
    {
        check(tpk_sim_remove_edges(get(), detail::numbers(edges.data()), edges.size()));
    }
    void reset() { check(tpk_sim_reset(get())); }

    void set_preset(const std::string &preset) { check(tpk_sim_set_preset(get(), preset.c_str())); }
    void set_option(Option option, double value)
    {
        check(tpk_sim_set_option(get(), detail::key(option), value));
    }
    void set_choice(Option option, const std::string &choice)
    {
        check(tpk_sim_set_choice(get(), detail::key(option), choice.c_str()));
    }
    void complete_options() { check(tpk_sim_complete_options(get(), nullptr)); }

    /** The observer returns whether to go on. An empty one removes it. */
    void set_observer(std::function<bool(const Progress &)> observer)
    {
        check(tpk_sim_set_observer(get(), observer ? observe : nullptr, state()));
        state()->observer = std::move(observer);
    }

    void run() { check(tpk_sim_run(get())); }
    void run_stage(Stage stage) { check(tpk_sim_run_stage(get(), detail::key(stage))); }
    void step() { check(tpk_sim_step(get())); }
    void step_packing() { check(tpk_sim_step_packing(get())); }
    void cancel() const noexcept { tpk_sim_cancel(get()); }

    [[nodiscard]] size_t circle_count() const noexcept { return tpk_sim_circle_count(get()); }
    [[nodiscard]] size_t edge_count() const noexcept { return tpk_sim_edge_count(get()); }
    [[nodiscard]] Stage stage() const noexcept { return static_cast<Stage>(tpk_sim_stage(get())); }
    [[nodiscard]] double option(Option option) const
    {
        return number(tpk_sim_get_option, detail::key(option));
    }
    [[nodiscard]] double result(Result result) const
    {
        return number(tpk_sim_get_result, detail::key(result));
    }
    [[nodiscard]] double measure(Measure measure) const
    {
        return number(tpk_sim_get_measure, detail::key(measure));
    }
    [[nodiscard]] StopReason stop_reason() const
    {
        return static_cast<StopReason>(static_cast<int32_t>(result(Result::stop_reason)));
    }
    [[nodiscard]] std::vector<Point> positions() const
    {
        std::vector<Point> points(circle_count());
        check(tpk_sim_get_positions(get(), detail::numbers(points.data()), points.size()));
        return points;
    }
    [[nodiscard]] std::vector<Point> original_positions() const
    {
        std::vector<Point> points(circle_count());
        check(tpk_sim_get_original_positions(get(), detail::numbers(points.data()), points.size()));
        return points;
    }
    [[nodiscard]] std::vector<double> radii() const { return of_each_circle(tpk_sim_get_radii); }
    [[nodiscard]] std::vector<uint8_t> pins() const { return of_each_circle(tpk_sim_get_pins); }
    [[nodiscard]] std::vector<int32_t> groups() const { return of_each_circle(tpk_sim_get_groups); }
    [[nodiscard]] std::vector<Edge> edges() const
    {
        std::vector<Edge> pairs(edge_count());
        check(tpk_sim_get_edges(get(), detail::numbers(pairs.data()), nullptr, pairs.size()));
        return pairs;
    }
    [[nodiscard]] std::vector<double> weights() const
    {
        std::vector<int32_t> pairs(2 * edge_count());
        std::vector<double> each(edge_count());
        check(tpk_sim_get_edges(get(), pairs.data(), each.data(), each.size()));
        return each;
    }
    /** The low corner and the high one. */
    [[nodiscard]] std::pair<Point, Point> bounds() const
    {
        Point corner[2] = {};
        check(tpk_sim_get_bounds(get(), detail::numbers(corner)));
        return {corner[0], corner[1]};
    }
    [[nodiscard]] bool is_at_rest() const noexcept { return tpk_sim_is_at_rest(get()) != 0; }
    [[nodiscard]] int32_t circle_at(Point p) const noexcept
    {
        return tpk_sim_circle_at(get(), p.x, p.y);
    }

  private:
    explicit Simulator(tpk_sim *sim) : Owner(sim) {}

    template <class Item>
    std::vector<Item> of_each_circle(tpk_status (*getter)(tpk_sim *, Item *, size_t)) const
    {
        std::vector<Item> items(circle_count());
        check(getter(get(), items.data(), items.size()));
        return items;
    }

    static int32_t observe(void *user, tpk_sim *, tpk_stage stage, int32_t iteration, double drift,
                           double jitter) noexcept
    {
        auto *own = static_cast<State *>(user);
        return own->guarded(1, [&] {
            return !own->observer({static_cast<Stage>(stage), iteration, drift, jitter});
        });
    }
};

/** The steps of an item that is a path. */
struct Path {
    std::vector<Verb> verbs;
    std::vector<Point> points;
};

/** A tpk_picture. The texts that it returns last as long as it does. */
class Picture
    : public detail::Owner<tpk_picture, tpk_picture_free, tpk_picture_error, detail::NoCallbacks>
{
  public:
    /** Takes the handle over. */
    explicit Picture(tpk_picture *picture) : Owner(picture) {}

    [[nodiscard]] double width() const noexcept { return tpk_picture_width(get()); }
    [[nodiscard]] double height() const noexcept { return tpk_picture_height(get()); }
    [[nodiscard]] size_t item_count() const noexcept { return tpk_picture_item_count(get()); }
    [[nodiscard]] size_t panel_count() const noexcept { return tpk_picture_panel_count(get()); }
    [[nodiscard]] std::string_view font() const noexcept { return view(tpk_picture_font(get())); }
    [[nodiscard]] std::string_view text(size_t item) const noexcept
    {
        return view(tpk_picture_text(get(), item));
    }
    [[nodiscard]] std::string_view layer(size_t item) const noexcept
    {
        return view(tpk_picture_layer(get(), item));
    }
    [[nodiscard]] double property(size_t item, Property property) const
    {
        return number(tpk_picture_get, detail::key(property), item, size_t{1});
    }
    [[nodiscard]] ItemKind kind(size_t item) const
    {
        return static_cast<ItemKind>(static_cast<int32_t>(property(item, Property::kind)));
    }
    [[nodiscard]] int32_t region_at(Point on_page) const noexcept
    {
        return tpk_picture_region_at(get(), on_page.x, on_page.y);
    }

    [[nodiscard]] Path path(size_t item) const
    {
        size_t count = 0;
        check(tpk_picture_get_path(get(), item, nullptr, nullptr, 0, &count));
        std::vector<tpk_verb> verbs(count);
        Path path{{}, std::vector<Point>(count)};
        check(tpk_picture_get_path(get(), item, verbs.data(), detail::numbers(path.points.data()),
                                   count, nullptr));
        for (const tpk_verb verb : verbs)
            path.verbs.push_back(static_cast<Verb>(verb));
        return path;
    }

    [[nodiscard]] Point to_page(Point point, int32_t region = -1, size_t panel = 0) const
    {
        check(tpk_picture_to_page(get(), panel, &region, detail::numbers(&point), 1));
        return point;
    }

    [[nodiscard]] Point to_map(Point point, size_t panel = 0) const
    {
        check(tpk_picture_to_map(get(), panel, detail::numbers(&point), 1));
        return point;
    }

  private:
    static std::string_view view(const char *text) noexcept { return text ? text : ""; }
};

/** A tpk_features: a layer of GeoJSON or TopoJSON. */
class Features
    : public detail::Owner<tpk_features, tpk_features_free, tpk_features_error, detail::NoCallbacks>
{
  public:
    explicit Features(std::string_view bytes) : Owner(tpk_features_new())
    {
        check(tpk_features_read(get(), bytes.data(), bytes.size()));
    }

    [[nodiscard]] std::vector<std::string> layers() const
    {
        std::vector<std::string> names;
        while (const char *name = tpk_features_layer_name(get(), names.size()))
            names.emplace_back(name);
        return names;
    }
    void select_layer(size_t layer) { check(tpk_features_select_layer(get(), layer)); }

    [[nodiscard]] size_t size() const noexcept { return tpk_features_count(get()); }
    [[nodiscard]] std::vector<std::string> columns() const
    {
        std::vector<std::string> names;
        while (const char *name =
                   tpk_features_column_name(get(), static_cast<int32_t>(names.size())))
            names.emplace_back(name);
        return names;
    }
    [[nodiscard]] ColumnKind kind(const std::string &column) const
    {
        return static_cast<ColumnKind>(tpk_features_column_kind(get(), find(column)));
    }

    /** Null is "". */
    [[nodiscard]] std::vector<std::string> texts(const std::string &column) const
    {
        const char *const *cells = tpk_features_texts(get(), find(column));
        std::vector<std::string> each(size());
        for (size_t k = 0; k < each.size(); k++)
            each[k] = cells[k] ? cells[k] : "";
        return each;
    }

    /** Null is NaN. */
    [[nodiscard]] std::vector<double> numbers(const std::string &column) const
    {
        const double *cells = tpk_features_numbers(get(), find(column));
        detail::require(cells != nullptr, "the column is not of numbers");
        return {cells, cells + size()};
    }

  private:
    [[nodiscard]] int32_t find(const std::string &column) const
    {
        const int32_t found = tpk_features_find_column(get(), column.c_str());
        if (found < 0)
            throw Error(Status::invalid, ("the features have no column " + column).c_str());
        return found;
    }
};

/** A tpk_map. */
class Map : public detail::Owner<tpk_map, tpk_map_free, tpk_map_error, detail::MapCallbacks>
{
  public:
    Map() : Owner(tpk_map_new()) {}

    /** Without `ring_sizes`, each point is a region. */
    void set_rings(Coordinates coordinates, Span<Point> points, Span<int32_t> ring_sizes = {},
                   Span<int32_t> ring_regions = {}, Span<uint8_t> holes = {})
    {
        const size_t rings = ring_sizes.size() ? ring_sizes.size() : points.size();
        int64_t total = 0;
        for (size_t k = 0; k < ring_sizes.size(); k++)
            total += ring_sizes.data()[k];
        detail::require(!ring_sizes.size() || total == static_cast<int64_t>(points.size()),
                        "the sizes of the rings do not add up to the points");
        check(tpk_map_set_rings(get(), detail::key(coordinates), detail::numbers(points.data()),
                                ring_sizes.data(), detail::beside(ring_regions, rings),
                                detail::beside(holes, rings), rings));
    }

    void set_wkb(Coordinates coordinates, Span<std::vector<uint8_t>> blobs)
    {
        std::vector<const uint8_t *> bytes(blobs.size());
        std::vector<size_t> sizes(blobs.size());
        for (size_t k = 0; k < blobs.size(); k++) {
            bytes[k] = blobs.data()[k].data();
            sizes[k] = blobs.data()[k].size();
        }
        check(tpk_map_set_wkb(get(), detail::key(coordinates), bytes.data(), sizes.data(),
                              blobs.size()));
    }

    void set_features(const Features &features)
    {
        check(tpk_map_set_features(get(), features.get()));
    }

    void set_extra_edges(Span<Edge> edges, Span<double> weights = {})
    {
        check(tpk_map_set_extra_edges(get(), detail::numbers(edges.data()),
                                      detail::beside(weights, edges.size()), edges.size()));
    }
    void set_cut_edges(Span<Edge> edges)
    {
        check(tpk_map_set_cut_edges(get(), detail::numbers(edges.data()), edges.size()));
    }

    void add_numbers(Role role, const std::string &name, Span<double> numbers,
                     const std::string &unit = "")
    {
        check(tpk_map_add_numbers(get(), detail::key(role), name.c_str(), unit.c_str(),
                                  numbers.data(), numbers.size()));
    }
    void add_texts(Role role, const std::string &name, Span<std::string> texts)
    {
        check(tpk_map_add_texts(get(), detail::key(role), name.c_str(),
                                detail::pointers(texts).data(), texts.size()));
    }
    /** For each key, the index of its match among the others or -1, and the rule. */
    [[nodiscard]] std::vector<std::pair<int32_t, MatchRule>> match_keys(Span<std::string> keys,
                                                                        Span<std::string> others)
    {
        std::vector<int32_t> rows(keys.size());
        std::vector<uint8_t> rules(keys.size());
        check(tpk_map_match_keys(get(), detail::pointers(keys).data(), keys.size(), nullptr,
                                 detail::pointers(others).data(), others.size(), rows.data(),
                                 rules.data(), nullptr));
        std::vector<std::pair<int32_t, MatchRule>> found(keys.size());
        for (size_t k = 0; k < keys.size(); k++)
            found[k] = {rows[k], static_cast<MatchRule>(rules[k])};
        return found;
    }
    void remove_columns(Role role) { check(tpk_map_remove_columns(get(), detail::key(role))); }

    void set_number(Setting setting, double value)
    {
        check(tpk_map_set_number(get(), detail::key(setting), value));
    }
    void set_text(Setting setting, const std::string &text)
    {
        check(tpk_map_set_text(get(), detail::key(setting), text.c_str()));
    }
    void set_preset(const std::string &preset) { check(tpk_map_set_preset(get(), preset.c_str())); }
    void set_option(Option option, double value)
    {
        check(tpk_map_set_option(get(), detail::key(option), value));
    }
    void set_choice(Option option, const std::string &choice)
    {
        check(tpk_map_set_choice(get(), detail::key(option), choice.c_str()));
    }
    void set_pins(Span<uint8_t> pinned)
    {
        check(tpk_map_set_pins(get(), pinned.data(), pinned.size()));
    }
    void set_bounds(Point low, Point high)
    {
        check(tpk_map_set_bounds(get(), low.x, low.y, high.x, high.y));
    }
    void clear_bounds() { check(tpk_map_clear_bounds(get())); }
    void read_layout(std::string_view bytes)
    {
        check(tpk_map_read_layout(get(), bytes.data(), bytes.size()));
    }

    /** The observer gets the share that is done, and returns whether to go on. */
    void set_observer(std::function<bool(double)> observer)
    {
        check(tpk_map_set_observer(get(), observer ? observe : nullptr, state()));
        state()->observer = std::move(observer);
    }

    /** The function gets a text and whether it is bold, and returns its width at size 1. */
    void set_text_measure(std::function<double(std::string_view, bool)> measure)
    {
        check(tpk_map_set_text_measure(get(), measure ? measure_text : nullptr, state()));
        state()->measure = std::move(measure);
    }

    void lay_out() { check(tpk_map_lay_out(get())); }
    void cancel() const noexcept { tpk_map_cancel(get()); }
    void load(Simulator &simulator, size_t frame = 0)
    {
        check(tpk_map_load(get(), simulator.get(), frame));
    }
    void keep_layout(Simulator &simulator, size_t frame = 0)
    {
        check(tpk_map_keep_layout(get(), simulator.get(), frame));
    }

    [[nodiscard]] size_t layout_count() const noexcept { return tpk_map_layout_count(get()); }
    [[nodiscard]] double result(Result result, size_t frame = 0) const
    {
        return number(tpk_map_get_result, detail::key(result), frame);
    }
    [[nodiscard]] double measure(Measure measure, size_t frame = 0) const
    {
        return number(tpk_map_get_measure, detail::key(measure), frame);
    }

    /** As tpk_map_get(). */
    [[nodiscard]] std::vector<double> field(Field field, size_t frame = 0) const
    {
        size_t count = 0;
        check(tpk_map_get(get(), detail::key(field), frame, nullptr, 0, &count));
        std::vector<double> values(count);
        check(tpk_map_get(get(), detail::key(field), frame, values.data(), count, nullptr));
        return values;
    }

    [[nodiscard]] std::vector<std::string> warnings() const
    {
        std::vector<std::string> all;
        while (const char *warning = tpk_map_warning(get(), all.size()))
            all.emplace_back(warning);
        return all;
    }

    [[nodiscard]] std::string draw(Format format = Format::svg)
    {
        const char *text = "";
        check(tpk_map_draw(get(), detail::key(format), &text));
        return text;
    }

    [[nodiscard]] Picture picture()
    {
        tpk_picture *made = nullptr;
        const tpk_status status = tpk_map_get_picture(get(), &made);
        if (status != TPK_OK)
            check(status);
        Picture owned(made);
        check(TPK_OK); /* measuring text may have thrown */
        return owned;
    }

  private:
    static int32_t observe(void *user, double done) noexcept
    {
        auto *own = static_cast<State *>(user);
        return own->guarded(1, [&] { return !own->observer(done); });
    }

    static double measure_text(void *user, const char *text, size_t size, int32_t is_bold) noexcept
    {
        auto *own = static_cast<State *>(user);
        return own->guarded(std::numeric_limits<double>::quiet_NaN(), [&] {
            return own->measure({text, size}, is_bold != 0);
        });
    }
};

} // namespace topopack

#endif

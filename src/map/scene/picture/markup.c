#include "markup.h"

static const char *stand_in_for(uint32_t c)
{
    switch (c) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '"': return "&quot;";
    case '\t':
    case '\n':
    case '\r': return " ";
    default: return c < ' ' || c == 0x7f || (c >= 0xfffd && c <= 0xffff) ? "\xef\xbf\xbd" : NULL;
    }
}

static void put_replaced(tpk_text *out, tpk_line line, bool escapes)
{
    for (const char *next = line.start; next < line.end;) {
        const char *at = next, *stand_in = stand_in_for(tpk_next_character(&next));
        if (stand_in && (escapes || *stand_in != '&')) {
            tpk_put(out, "%.*s%s", (int)(at - line.start), line.start, stand_in);
            line.start = next;
        }
    }
    tpk_put_bytes(out, line.start, (size_t)(line.end - line.start));
}

void tpk_put_escaped(tpk_text *out, tpk_line line) { put_replaced(out, line, true); }
void tpk_put_printable(tpk_text *out, tpk_line line) { put_replaced(out, line, false); }

const char *tpk_escaped(tpk_arena *arena, const char *text)
{
    tpk_text escaped = {.arena = arena};
    tpk_put_escaped(&escaped, tpk_whole(text));
    return tpk_string(&escaped);
}

void tpk_put_path_data(tpk_text *out, const tpk_node_pool *pool, size_t first, size_t count,
                       bool is_coarse)
{
    const int decimals = is_coarse ? 1 : 2;
    if (!count)
        tpk_put(out, "M0 0");
    for (size_t k = first; k < first + count; k++) {
        const tpk_path_step step = pool->step[k];
        if (step.verb == TPK_VERB_CLOSE)
            tpk_put(out, "Z");
        else
            tpk_put(out, "%c%.*f %.*f", step.verb == TPK_VERB_MOVE ? 'M' : ' ', decimals, step.to.x,
                    decimals, step.to.y);
    }
}

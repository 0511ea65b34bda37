// The text above and below a matrix, which is skipped only if skipping it cannot lose a row.
#include "formats/read/grid.h"
#include "formats/read/line.h"
#include "formats/read/readers.h"

#include <string.h>

// A header or a labelled row passes for a title when the row after it is mistyped. That one is at fault.
static const char *row_at_fault(const xs_line *line) {
    xs_line next = xs_filled_line_at(line->next);
    bool misled =
        line->kind != XS_LINE_TEXT && next.kind == XS_LINE_TEXT && xs_line_resembles_row(next.start);
    return misled ? next.start : line->start;
}

bool xs_check_titles(const xs_source *source, const char *end) {
    for (xs_line line = xs_line_at(source->text); line.start < end && line.next <= end;
         line = xs_line_at(line.next))
        if (line.kind != XS_LINE_BLANK && xs_line_resembles_row(line.start))
            return xs_refuse_mistyped_row(source, row_at_fault(&line));
    return true;
}

// Such as "M = M.T" or "M = inv(M)".
static bool changes_matrix(const char *line) {
    const char *end = xs_line_end(line), *at = memchr(line, '=', (size_t)(end - line));
    for (; at && at < end; at++) {
        const char *word_end = xs_word_end(at);
        if (xs_is_among(at, word_end, "t transpose inv inverse") || (word_end > at && *word_end == '\''))
            return true;
        at = word_end > at ? word_end - 1 : at;
    }
    return false;
}

bool xs_check_footer(const xs_source *source, const char *start) {
    const char *first = NULL;
    for (xs_line line = xs_line_at(start); *line.start; line = xs_line_at(line.next)) {
        if (line.kind == XS_LINE_BLANK)
            continue;
        first = first ? first : line.start;
        if (xs_line_resembles_row(line.start) || xs_find_bracketed_row(line.start, line.next))
            return xs_refuse_second_matrix(source, line.start);
        if (changes_matrix(line.start))
            return xs_refuse(
                source, line.start,
                "\"%s\" may change the matrix above it. Send the result, or use \"transpose\" or "
                "\"inverse\".",
                xs_excerpt_at(line.start).text);
    }
    if (first)
        xs_reading_note(source->reading, "The text from line %d on was skipped.",
                        xs_line_number(source, first));
    return true;
}

void xs_note_title(const xs_source *source, const char *start, int columns) {
    const char *title = NULL;
    for (const char *line = source->text; line < start; line = xs_next_line(line))
        title = *xs_skip_blanks(line) == '\n' ? title : line;
    int words = 0;
    xs_cell cell;
    for (const char *at = title; at && xs_next_cell(&at, &cell);)
        words++;
    if (words == columns)
        xs_reading_note(source->reading, "Line %d was taken as a title.", xs_line_number(source, title));
}

/* All pairs on the processor, in the caller's buffers. */
#include "batches.h"

int main(void)
{
    const int32_t rows[] = {3, 0}, columns[] = {2, 4, 1}, size = 2, negative = -2;
    const byway_graph *graph = diamond();
    byway_query query = BYWAY_INIT(byway_query);
    byway_result *result;
    double cells[7] = {0, NAN, 1, 0, 9, 9, 9};

    check_matrices("cpu");
    check_graphs("cpu", "dense");
    check_graphs("cpu", "sparse");

    FAILS(byway_all_pairs_in_place(BYWAY_DOUBLE, cells, 4, &size, 1, NULL, &result), BYWAY_ERROR_REFUSED, "NaN");
    FAILS(byway_all_pairs_in_place(BYWAY_DOUBLE, cells, 3, &size, 1, NULL, &result), BYWAY_ERROR_BUFFER,
          "4 are needed");
    FAILS(byway_all_pairs_in_place(BYWAY_DOUBLE, NULL, 4, &size, 1, NULL, &result), BYWAY_ERROR_ARGUMENT, "NULL");
    FAILS(byway_all_pairs_in_place(BYWAY_DOUBLE, cells, 4, &negative, 1, NULL, &result), BYWAY_ERROR_RANGE, "-2");
    FAILS(byway_all_pairs_in_place(BYWAY_TEXT, cells, 4, &size, 1, NULL, &result), BYWAY_ERROR_ARGUMENT, "type");
    OK(byway_all_pairs_in_place(BYWAY_DOUBLE, NULL, 0, NULL, 0, NULL, &result));
    OK(byway_all_pairs(NULL, 0, NULL, NULL, 0, &result));

    FAILS(byway_all_pairs(&graph, 1, NULL, cells, 7, &result), BYWAY_ERROR_BUFFER, "25 are needed");
    SET(query.sources, rows);
    SET(query.targets, columns);
    OK(byway_all_pairs(&graph, 1, &query, cells, 7, &result));
    CHECK(cells[0] == 2 && isinf(cells[1]) && cells[2] == 1 && cells[3] == 2);
    CHECK(isinf(cells[4]) && cells[5] == 1 && cells[6] == 9);
    return 0;
}

#include "tables.h"

bool tables_contain_called(const struct tables *tables, uint64_t zeros, uint64_t ones) {
    return tables_contain(tables, zeros, ones);
}

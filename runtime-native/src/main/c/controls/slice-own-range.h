/* The last owner cleans only the elements that it shows. */
#include "steps.h"

static inline ori_list only_those_shown(ori_header *header, ori_list shown) {
    (void)header;
    return shown;
}

#define elements_to_clean only_those_shown

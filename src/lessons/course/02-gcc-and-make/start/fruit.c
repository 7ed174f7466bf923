#include <stdio.h>
#include "fruit.h"

void draw_raspberry(void) {
    puts("  \\\\|//");
    puts(" (o)(o)");
    puts("(o)(o)(o)");
    puts(" (o)(o)");
    puts("   (o)");
}

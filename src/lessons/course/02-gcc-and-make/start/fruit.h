// A header says what a function is called and what it takes, but not how it works.
void draw_raspberry(void);

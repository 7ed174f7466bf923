#include <errno.h>
#include <stdio.h>

int main(void) {
    char line[16];
    int number = 0;
    FILE *file = fopen("notes.txt", "r");
    printf("%d %d\n", file == NULL, errno == ENOENT);

    file = fopen("notes.txt", "w");
    fprintf(file, "%d apples\n", 12);
    fputs("a line longer than the array\n", file);
    printf("%ld ", ftell(file));
    printf("%d ", fgetc(file));
    printf("%d\n", ferror(file) != 0);
    fclose(file);
    file = fopen("notes.txt", "a");
    fwrite("end", 1, 3, file);
    fclose(file);

    printf("%d\n", rename("notes.txt", "kept.txt"));
    file = fopen("kept.txt", "r+");
    printf("%d ", fscanf(file, "%d", &number));
    printf("%d %ld\n", number, ftell(file));
    while (fgets(line, sizeof line, file)) printf("[%s]", line);
    printf(" %d\n", feof(file) != 0);
    fseek(file, -3, SEEK_END);
    fputc('E', file);
    fseek(file, -1, SEEK_CUR);
    printf("%zu %.3s ", fread(line, 1, 9, file), line);
    rewind(file);
    ungetc(fgetc(file) + 1, file);
    printf("%ld ", ftell(file));
    printf("%c\n", fgetc(file));
    fclose(file);
    printf("%d ", remove("kept.txt"));
    printf("%d\n", remove("kept.txt"));

    file = tmpfile();
    fseek(file, 1000, SEEK_SET);
    fputc(255, file);
    fseek(file, 999, SEEK_SET);
    for (int i = 0; i < 3; i++) printf("%d\n", fgetc(file));
}

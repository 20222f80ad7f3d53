/* A driver for the SSD1812 that forgets to turn the display on, is told so, and then gets its picture. */
#include <stdio.h>
#include <string.h>

#include "comseg.h"

static void command(comseg_display *lcd, uint8_t byte) { comseg_write(lcd, 0, &byte, 1); }

static void draw(comseg_display *lcd) {
    uint8_t row[132];
    memset(row, 0x0F, sizeof row);
    for (uint8_t page = 0; page <= 8; page++) {
        command(lcd, 0xB0 | page);
        command(lcd, 0x10);
        command(lcd, 0x00);
        comseg_write(lcd, 1, row, sizeof row);
    }
}

int main(void) {
    static uint8_t pixels[132 * 55];
    char text[512];
    size_t width = 0, height = 0;
    uint8_t status = 0;
    comseg_display *lcd = comseg_create("ssd1812");
    if (lcd == NULL || comseg_create("none") != NULL || comseg_reset(NULL) != -1) return 1;

    comseg_reset(lcd);
    comseg_wait_us(lcd, 1000);
    command(lcd, 0x2F);
    draw(lcd);
    printf("%zu finding(s)\n", comseg_findings(lcd, text, sizeof text));
    fputs(text, stdout);

    command(lcd, 0xAF);
    comseg_read(lcd, 0, &status, 1);
    comseg_picture(lcd, pixels, sizeof pixels, &width, &height, NULL);
    printf("%zu finding(s), status %02X, busy %d\n", comseg_findings(lcd, NULL, 0), status, comseg_busy(lcd));
    printf("%zu x %zu, row 3 is %d and row 4 is %d\n", width, height, pixels[3 * width], pixels[4 * width]);
    comseg_trace(lcd, text, 19);
    puts(text);
    comseg_destroy(lcd);

    /* A module has its own size, and a wrong name is told the right ones. */
    if (comseg_create_with_panel("ssd1681", "gdey0154", text, sizeof text) == NULL) puts(text);
    comseg_display *paper = comseg_create_with_panel("ssd1680", "gdey0213z98", text, sizeof text);
    size_t channels = 0;
    comseg_picture(paper, NULL, 0, &width, &height, &channels);
    printf("%zu x %zu x %zu\n", width, height, channels);
    comseg_destroy(paper);

    /* An OLED on I2C is known by its status, which follows a control byte of 00. */
    comseg_display *oled = comseg_create("sh1106");
    const uint8_t control = 0x00;
    if (comseg_i2c_write(oled, 0x3C, &control, 1) != 0 || comseg_i2c_read(oled, 0x3C, &status, 1) != 0) return 1;
    printf("status %02X", status);
    printf(", and %d from 3D\n", comseg_i2c_read(oled, 0x3D, &status, 1));
    puts(comseg_error());
    comseg_destroy(oled);

    /* With a strap, and with its pins. The byte that comes while chip select is high is for another chip. */
    lcd = comseg_create_wired("ssd1812", NULL, "spi4", "IRS=0", NULL, NULL, 0);
    comseg_set_reset(lcd, 0);
    comseg_set_reset(lcd, 1);
    command(lcd, 0xE3);
    comseg_set_cs(lcd, 1);
    command(lcd, 0xAF);
    comseg_trace(lcd, text, sizeof text);
    fputs(text, stdout);
    if (comseg_drop_trace(lcd) != 0 || comseg_save(lcd, "film.gif", NULL, 1) != -1) return 1;
    puts(comseg_error());
    comseg_destroy(lcd);
    return 0;
}

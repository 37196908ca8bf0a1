; The big note number: two hex digits of 5 by 7 pixels. A pixel is four circles, in 4 by 2 cells.
;
; No sound can be made while it is drawn, so it is drawn as fast as a 6502 can: the assembler
; turns the font into screen codes beforehand, and writes out a store for every cell.

FILLED = 0
OUTLINED = 64

.macro pixels bits, lit
    .repeat 5, column
        .byte (bits) >> 4 - column & 1 ? lit : SPECK
    .endrepeat
.endmacro

; 128 bytes: the digit in discs, and then in rings.
.macro digit first, second, third, fourth, fifth, sixth, seventh
    .repeat 2, outlined
        .set circle = outlined ? RING : DISC
        pixels first, circle
        pixels second, circle
        pixels third, circle
        pixels fourth, circle
        pixels fifth, circle
        pixels sixth, circle
        pixels seventh, circle
        .align 64
    .endrepeat
.endmacro

        .align 256
DIGITS:
        digit %01110, %10001, %10001, %10001, %10001, %10001, %01110    ; 0
        digit %00100, %01100, %00100, %00100, %00100, %00100, %01110    ; 1
        digit %01110, %10001, %00001, %00110, %01000, %10000, %11111    ; 2
        digit %11110, %00001, %00001, %01110, %00001, %00001, %11110    ; 3
        digit %10001, %10001, %10001, %11111, %00001, %00001, %00001    ; 4
        digit %11111, %10000, %11110, %00001, %00001, %10001, %01110    ; 5
        digit %01110, %10000, %10000, %11110, %10001, %10001, %01110    ; 6
        digit %11111, %00001, %00001, %00010, %00100, %00100, %00100    ; 7
        digit %01110, %10001, %10001, %01110, %10001, %10001, %01110    ; 8
        digit %01110, %10001, %10001, %01111, %00001, %00001, %01110    ; 9
        digit %01110, %10001, %10001, %11111, %10001, %10001, %10001    ; A
        digit %11110, %10001, %10001, %11110, %10001, %10001, %11110    ; B
        digit %01111, %10000, %10000, %10000, %10000, %10000, %01111    ; C
        digit %11110, %10001, %10001, %10001, %10001, %10001, %11110    ; D
        digit %11111, %10000, %10000, %11110, %10000, %10000, %11111    ; E
        digit %11111, %10000, %10000, %11110, %10000, %10000, %10000    ; F

; Draws the digit in A, in 35 x 41 cycles.
.macro draw_digit left
        lsr                     ; two digits to a page
        tax
        lda #0
        ror
        ora style
        sta source
        txa
        adc #>DIGITS
        sta source + 1
    .repeat 35, pixel
        .set cell = SCREEN + (3 + pixel / 5 * 2) * COLUMNS + left + pixel % 5 * 4
        ldy #pixel              ; 2
        lda (source),y          ; 5
      .repeat 2, half
        sta cell + half         ; 4
        sta cell + half + 2     ; 4
        sta cell + half + COLUMNS       ; 4
        sta cell + half + COLUMNS + 2   ; 4
       .if half == 0
        ora #1                  ; 2  the circle's right half
       .endif
      .endrepeat
    .endrepeat
.endmacro

; Draws the note number in the style in A, FILLED or OUTLINED, in 2.9 ms.
draw_number:
        sta style
        lda note
        jsr high_nibble
        draw_digit LEFT
        lda note
        and #15
        draw_digit LEFT + 24
        rts

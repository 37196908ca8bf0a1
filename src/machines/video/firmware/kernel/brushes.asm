; Ways to cover the screen. It has 2,000 cells and a store takes 5 cycles, so there is no time to
; think about each cell: a routine works out one line, or a palette, and a brush does the rest.

LINE = WORK                     ; a code for each column, or each row
WARP = WORK + $80               ; a level from 0 to 63 for each even column
WEFT = WORK + $e0               ; and for each row

; Copies LINE to every row, in 11 ms.
paint_columns:
        ldx #COLUMNS - 1
@next:  lda LINE,x              ; 4
    .repeat ROWS, row
        sta SCREEN + row * COLUMNS,x    ; 5
    .endrepeat
        dex                     ; 2
        bpl @next               ; 3
        rts

; Fills each row with its code from LINE, in 11 ms.
paint_rows:
    .repeat ROWS, row
        lda LINE + row
        ldx #9
next:
      .repeat 8, part
        sta SCREEN + row * COLUMNS + part * 10,x
      .endrepeat
        dex
        bpl next
    .endrepeat
        rts

        variable left_half, 2
        variable right_half, 2

; Paints each pair of cells from the palette, at its column's WARP plus its row's WEFT, in 25 ms.
; The addition is free: the warp goes into a pointer, and the weft into its index.
weave:  lda #>LEFT_HALVES
        sta left_half + 1
        lda #>RIGHT_HALVES
        sta right_half + 1
        ldx #COLUMNS - 2
@next:  lda WARP,x
        sta left_half
        sta right_half
    .repeat ROWS, row
        ldy WEFT + row                          ; 4
        lda (left_half),y                       ; 5
        sta SCREEN + row * COLUMNS,x            ; 5
        lda (right_half),y                      ; 5
        sta SCREEN + row * COLUMNS + 1,x        ; 5
    .endrepeat
        dex
        dex
        bmi @done
        jmp @next
@done:  rts

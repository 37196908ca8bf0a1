; Macros for every routine, on the sound computers and the video computer alike.

        .set next_variable = SCRATCH

; Gives a name to the next free bytes of the zero page.
.macro variable name, size
name = next_variable
        .set next_variable = next_variable + size
        .assert next_variable <= 256, "the zero page is full"
.endmacro

; Copies the variant's row of eight bytes into the first eight bytes of variables.
; X is the variant, and the number of rows is a power of two.
.macro take_preset table, rows
        txa
        and #(rows) - 1
        asl
        asl
        asl
        tax
    .repeat 8, column
        lda table + column,x
        sta SCRATCH + column
    .endrepeat
.endmacro

; Spends exactly this many cycles, and leaves the registers and the carry alone.
.macro pad cycles
        .assert (cycles) >= 0 && (cycles) != 1, "no instructions take that many cycles"
    .if (cycles) % 2
        bit SCRATCH             ; 3
    .endif
    .repeat ((cycles) - (cycles) % 2 * 3) / 2
        nop                     ; 2
    .endrepeat
.endmacro

; Goes round again from the label if the note is still held, after the screen's next retrace.
.macro next_frame target
        sta WAIT
        bit GATE
        bpl over
        jmp target
over:
.endmacro

; Points two bytes of the zero page at an address.
.macro point pointer, address
        lda #<(address)
        sta pointer
        lda #>(address)
        sta pointer + 1
.endmacro

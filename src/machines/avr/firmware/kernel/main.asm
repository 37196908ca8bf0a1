; A four-voice synthesiser for an ATmega328P at 10 MHz.
;
; Three interrupts drive it:
;   timer 1   19,607.84 Hz   makes a sample (sample.asm)
;   timer 0    5,000 Hz      counts a tick, for the envelopes (envelope.asm) and the tune (tune.asm)
;   INT0                     takes a byte from the latch (latch.asm)
; Only the sample cannot wait. The other two leave their work to the main loop, which sleeps when it has none.
;
; Names in capitals that are not defined here come from hardware/memory-map.ts.

.include "registers.asm"

.def kept_product = r2          ; r1:r0, Z, Y and SREG, while an interrupt borrows them
.def kept_z       = r4
.def kept_y       = r6
.def kept_flags   = r12
.def left_rest    = r8          ; the mix: a duty, and the fraction that it could not hold
.def left_duty    = r9
.def right_rest   = r10
.def right_duty   = r11
.def live         = r13         ; a bit for each voice that sounds
.def latched      = r14         ; ports C and D as INT0 found them
.def wires        = r15
.def ticks        = r26         ; counted, but not yet dealt with

.def a = r21                    ; the main loop's own
.def b = r22
.def c = r23
.def which = r24                ; the tag or batch in question
.def found = r25

.macro point                    ; point Z, address
        ldi     @0L, low(@1)
        ldi     @0H, high(@1)
.endmacro

.macro next_voice               ; closes a loop in which Y visits each voice
        adiw    Y, VOICE_BYTES
        cpi     YL, low(FIRST_VOICE + VOICES * VOICE_BYTES)
        brne    @0
.endmacro

.dseg
.org FIRST_VOICE
        .byte   VOICES * VOICE_BYTES
.org PLAYING
        .byte   1
        .align  256
inbox:  .byte   NOTE_BYTES      ; the data bytes since the last command
filled: .byte   1

.cseg
.org 0
        rjmp    reset
.org INT0addr
        rjmp    on_strobe
.org OVF1addr
        rjmp    on_sample
.org OC0Aaddr
        rjmp    on_tick
.org INT_VECTORS_SIZE

; ---- Power-on ----

reset:  in      a, MCUSR
        sbrs    a, PORF
        break                   ; no power-on, so a routine has jumped here: stop, and let the board say so
        clr     zero
        out     MCUSR, zero
        ldi     a, high(RAMEND)
        out     SPH, a
        ldi     a, low(RAMEND)
        out     SPL, a

        clr     live
        clr     wires
        clr     ticks
        sts     filled, zero
        sts     PLAYING, zero
        rcall   set_up_voices

        ldi     a, 1 << PB1 | 1 << PB2 | 1 << HEARTBEAT | 1 << TAKEN
        out     DDRB, a
        sts     OCR1AH, zero    ; the high byte stays in the timer, so from now on a low byte is enough
        rcall   rest
        ldi     a, 1 << COM1A1 | 1 << COM1B1 | 1 << WGM10
        sts     TCCR1A, a       ; 8-bit phase-correct PWM on both pins,
        ldi     a, 1 << CS10
        sts     TCCR1B, a       ; at the full clock: 510 cycles a period

        ldi     a, TICK_CYCLES / 8 - 1
        out     OCR0A, a
        ldi     a, 1 << WGM01
        out     TCCR0A, a       ; clear on a match,
        ldi     a, 1 << CS01
        out     TCCR0B, a       ; at an eighth of the clock

        ldi     a, 1 << ISC01 | 1 << ISC00
        sts     EICRA, a        ; the strobe's rising edge
        sbi     EIMSK, INT0
        rcall   ask_for_byte
        sei

; ---- The main loop ----

main:   sleep
        sbrc    wires, STROBE
        rcall   take_byte
        cpse    ticks, zero
        rcall   tick
        rjmp    main

on_tick:
        in      kept_flags, SREG
        inc     ticks
        out     SREG, kept_flags
        reti

tick:   dec     ticks
        ldi     a, 1 << HEARTBEAT
        out     PINB, a         ; toggles the pin that the board's watchdog listens to
        rcall   move_envelopes
        lds     a, PLAYING
        cpse    a, zero
        rjmp    move_tune
        cpse    live, zero
        ret

; With nothing to play, the timers run on but interrupt nobody, and the chip sleeps until the next byte.
rest:   sts     TIMSK1, zero
        sts     TIMSK0, zero
        ldi     a, MIDDLE
        sts     OCR1AL, a
        sts     OCR1BL, a
        mov     left_duty, a
        mov     right_duty, a
        mov     left_rest, a    ; a half, so that the first sample is rounded
        mov     right_rest, a
        ret

rouse:  lds     a, TIMSK1
        cpse    a, zero
        ret
        ldi     a, 1 << TOV1
        out     TIFR1, a        ; forget the overflows that passed unheeded
        sts     TIMSK1, a
        ldi     a, 1 << OCF0A
        out     TIFR0, a
        sts     TIMSK0, a
        ret

.include "sample.asm"
.include "envelope.asm"
.include "voices.asm"
.include "latch.asm"
.include "tune.asm"

; A set's own routines are reached through these slots, so that one can be replaced while its notes ring.
mute:   clr     sample
        ret

.org SLOT_TABLE
.repeat SLOTS
        jmp     mute
.endrepeat

; The VCO of Lane, Hoory, Martinez and Wang.
;
; A sine at half the note's frequency, rectified, has every harmonic of the note,
; falling so fast that little aliases. A high-pass filter that tracks the note tilts
; them back to those of a sawtooth, and the brick wall in output.asm does the rest.

RADIUS  equ     0.9375                  ; leaves the rotation room to drift

; sin(x) = 2 sin(x/2) cos(x/2): 6
vco_sine
        jsr     turn_vco
        move    l:(r1)+,x
        do      #BLOCK,_made
        mpy     x0,x1,a l:(r1)+,x
        move    a,x:(r0)+
_made   rts

; |sin(x/2)| - 0.2 |sin(x)|, which all but cancels the even harmonics: 11
vco_tri jsr     turn_vco
        move    #>0.4/RADIUS,y1
        move    l:(r1)+,x
        do      #BLOCK,_made
        mpy     x0,x1,a x1,b
        abs     a       l:(r1)+,x
        abs     b       a,y0
        mac     -y1,y0,b
        sub     #>0.8*RADIUS*2/PI,b     ; the mean
        move    b,x:(r0)+
_made   jmp     use_wall

; 11
vco_saw jsr     turn_vco
        do      #BLOCK+1,_rectified
        move    x:(r1),a
        abs     a
        move    a,x:(r1)+
_rectified
        jmp     track

; The paper cancels the even harmonics as for the triangle. Taking away the same
; rectified sine WIDTH of a period later leaves the same odd ones, cancels the even
; ones exactly, and gives a true pulse at any other width: 15
vco_square
        jsr     turn_vco
        move    x:(r6+WIDTH),x0
        jsr     sincos
        mpy     y1,y0,a #0.5,b
        mac     -y0,y0,b
        asl     a
        asl     b       a,y1            ; sin(PI * WIDTH)
        move    b,y0                    ; and its cosine
        do      #BLOCK+1,_rectified
        move    l:(r1),x
        mpy     x1,y0,b x1,a
        mac     -x0,y1,b
        abs     b
        abs     a
        sub     b,a
        move    a,x:(r1)+
_rectified

; The tracking filter, from PHASES to WAVE. Its terms are stored over 16.
track   move    #>PHASES,r1
        move    #>WAVE-1,r0
        move    x:(r6+TRACK_GAIN),x1
        move    x:(r6+TRACK_POLE),y1
        move    x:(r6+TRACK_OUT),a
        move    x:(r1)+,x0
        do      #BLOCK,_tracked
        mpy     -x1,x0,a        a,x:(r0)+       a,y0
        mac     y1,y0,a x:(r1)+,x0
        mac     x1,x0,a
        asl     #4,a,a
_tracked
        move    a,x:(r0)
        move    a,x:(r6+TRACK_OUT)
use_wall
        move    #>VCO_BUS,x0
        move    x0,x:(r6+BUS)
        rts

; Fills PHASES at half the note's frequency. Leaves r1 there, and r0 at WAVE.
turn_vco
        lua     (r6+VCO),r2
        move    x:(r6+STEP),a
        move    x:(r6+VCO_STEP),x0
        cmp     x0,a
        jsne    tune_vco

; Rotates the point in the four words at r2: its sine and cosine, and those of the
; angle. PHASES gets where it was and the 64 places after: 4
quadrature
; Rounding makes the radius drift. The paper starts again every minute; a nudge
; towards RADIUS in every block needs no jump.
        move    x:(r2)+,y0
        move    x:(r2)+,x0
        move    #>RADIUS*RADIUS,a
        mac     -y0,y0,a        y0,b
        mac     -x0,x0,a        x:(r2)+,y1
        asr     a       #>PHASES,r1
        tfr     x0,a    a,x1
        macr    x1,y0,b
        macr    x1,x0,a x:(r2),x1
        move    b,y0
        do      #BLOCK,_turned
        mpy     x1,y0,b a,x0
        macr    x0,y1,b y0,x:(r1)
        mpy     x1,x0,a x0,y:(r1)+
        macr    -y1,y0,a        b,y0
_turned move    ba,l:(r1)
        move    b,x:(r2-3)
        move    a,x:(r2-2)
        move    #>PHASES,r1
        move    #>WAVE,r0
        rts

tune_vco
        move    a,x:(r6+VCO_STEP)
        move    a,x0
        jsr     set_rotation

; The tracking filter's cutoff is 16 times the note, up to the brick wall. With s and
; c of half its angle, the pole cos / (1 + sin) is 1 - 2h for h = s / (s + c). The gain
; keeps the level the same at every pitch.
        move    x:(r6+STEP),a
        asl     #4,a,a
        move    #0.5,x0
        cmp     x0,a
        tgt     x0,a
        move    a,x0
        jsr     sincos
        add     a,b
        asr     b
        asr     a       b,x0
        jsr     divide
        move    #0.5,b
        sub     a,b     a,x0
        asr     #3,b,b
        move    b,x:(r6+TRACK_POLE)
        mpy     #0.8/RADIUS/(8*PI),x0,a
        move    x:(r6+STEP),x0
        jsr     divide
        move    a,x:(r6+TRACK_GAIN)
        rts

; Sets the angle of the rotation at r2 to x0 quarter turns. One that has not begun
; starts at angle 0.
set_rotation
        jsr     sincos
        move    x:(r2+2),a
        move    y0,x:(r2+2)
        move    y1,x:(r2+3)
        tst     a       #>RADIUS,x0
        jne     _begun
        move    x0,x:(r2+1)
_begun  rts

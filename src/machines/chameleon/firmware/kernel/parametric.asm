; Lane's parametric filter: low-pass, high-pass, band-pass and band-stop.
;
; The responses are exactly those of the paper's formulas. The network is not: with
; 24 bits its direct form is noisy at low cutoffs, and it jumps when it is swept. This
; is the same bilinear filter as two integrators, BAND and LOW (after Simper).
;
; With s and c the sine and cosine of half the cutoff's angle, and d the damping:
;
;   h = d s c, or tan(d * angle / 2) for a band;  e = h / (1 + h);  q = 1 - e
;   v     = input - LOW
;   out   = m1 BAND + m2 v + m0 LOW
;   LOW  += 2 s c q BAND + 2 s s q v
;   BAND += 2 s c q v - 2 (s s q + e) BAND
;
; DAMPING is d / 2. The three m are stored halved, and the input is doubled to match.

M1_TERM equ     0
M2_TERM equ     1
M0_TERM equ     2
TURN_TERM equ   3                       ; 2 s c q
LOW_TERM equ    4                       ; s s q
KEEP_TERM equ   5                       ; 1 - 2 (s s q + e)
INPUT_TERM equ  6

; 10
run_parametric
        move    #>WAVE,r0
        move    #>-INPUT_TERM,n4
        move    y:(r4+INPUT_TERM),y0
        move    x:(r2)+,a               ; BAND
        move    x:(r2),b                ; LOW
        move    x:(r0),x0
        do      #BLOCK,_done
        mpy     x0,y0,a a,x1            y:(r4)+,y0
        subl    b,a     b,y1
        mpy     x1,y0,a a,x0            y:(r4)+,y0
        mac     x0,y0,a                 y:(r4)+,y0
        mac     y1,y0,a                 y:(r4)+,y0
        mac     x1,y0,b a,x:(r0)+       y:(r4)+,y1
        mac     x0,y1,b
        mac     x0,y1,b                 y:(r4)+,y1
        mpy     x0,y0,a x:(r0),x0       y:(r4)+n4,y0
        macr    y1,x1,a
_done   rnd     b
        move    b,x:(r2)-
        move    a,x:(r2)
        rts

; m1 = s c q, m2 = s s q, m0 = 1
tune_lowpass
        jsr     tune_edge
        move    y:(r4+TURN_TERM),a
        asr     #2,a,a
        move    y:(r4+LOW_TERM),b
        asr     b       #0.5,x0
        jmp     set_mix

; m1 = -(d c c q + s c q), m2 = c c q, m0 = 0
tune_highpass
        jsr     tune_edge
        move    y:(r4+KEEP_TERM),b      ; which is 2 c c q - 1
        asr     b       #0.5,x0
        add     x0,b
        move    y:(r4+TURN_TERM),a
        asr     #2,a,a
        asr     b       b,x0
        move    x:(r6+DAMPING),y0
        neg     a
        macr    -x0,y0,a        #0,x0
        jmp     set_mix

; m1 = e c / s, m2 = e, m0 = 0
tune_bandpass
        jsr     tune_band
        move    #0,x0
        jmp     set_mix

; The input less the band.
tune_bandstop
        jsr     tune_band
        neg     a       #0.5,x0
        neg     b
        add     x0,b
set_mix rnd     a
        rnd     b
        move    a,y:(r4+M1_TERM)
        move    b,y:(r4+M2_TERM)
        move    x0,y:(r4+M0_TERM)
        rts

tune_edge
        jsr     sincos
        mpyr    y1,y0,a
        move    a,x1
        move    x:(r6+DAMPING),x0
        mpy     x1,x0,a #0.5,b
        add     a,b
        move    b,x0
        jsr     divide

; The terms of the loop, from e in a, s in y0 and c in y1. Keeps those two, and leaves
; e in x1.
set_loop
        tfr     y0,b    a,x1
        macr    -x1,y0,b                ; s q
        move    b,x0
        mpy     x0,y1,b
        asl     b
        rnd     b
        move    b,y:(r4+TURN_TERM)
        mpyr    x0,y0,b #0.5,x0
        move    b,y:(r4+LOW_TERM)
        add     b,a
        sub     x0,a    #>1.0/HEADROOM,x0
        neg     a
        asl     a
        move    a,y:(r4+KEEP_TERM)
        move    x0,y:(r4+INPUT_TERM)
        rts

; Leaves half the band-pass's m1 in a, and half its m2 in b.
tune_band
        move    x:(r6+DAMPING),y0
        mpy     x0,y0,a x0,n4
        asl     a       #>0.95,x0       ; the tangent must stay finite
        cmp     x0,a
        tgt     x0,a
        rnd     a
        move    a,x0
        jsr     sincos
        add     a,b
        asr     b
        asr     a       b,x0
        jsr     divide                  ; e = sin / (sin + cos)
        move    n4,x0
        move    a,n4
        jsr     sincos
        move    n4,a
        jsr     set_loop
        mpy     y1,x1,a y0,x0
        asr     a
        jsr     divide
        tfr     x1,b
        asr     b
        rts

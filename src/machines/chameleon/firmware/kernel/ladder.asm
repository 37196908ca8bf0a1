; Huovilainen and Valimaki's Moog ladder, 24 dB an octave. Four stages in a chain, each
;
;   y = y + g ((x + 0.3 last x) / 1.3 - y)
;
; and the last fed back to the first: u = x - 4 k (y4 - c x). The zero at -0.3 and two
; polynomials in the cutoff make up for the sample's delay in that loop. The digimoog
; report's listing left the stages unchained and fed back the wrong signal.
;
; Terms: the input's and the feedback's over 8; then 0.3 g / 1.3, g / 1.3 and 1 - g.
; State: u and the four outputs.

; One step of Horner's rule in x0.
horner  macro   coefficient
        move    a,y0
        move    #>coefficient,a
        macr    x0,y0,a
        endm

; c = 0.5 gives back some of the bass that feedback takes away.
tune_lowpass4
        jsr     tune_highpass4
        asr     #4,a,a
        asr     a       y:(r6),x0
        add     x0,a
        move    a,y:(r6)
        assert  HEADROOM==16
        rts

; c = 0. Leaves k / 2 in a.
tune_highpass4
; g = 0.9892 w - 0.4342 w^2 + 0.1381 w^3 - 0.0202 w^4, where w = PI * x0
        move    #>-0.0202*PI*PI*PI*PI/8,a
        horner  0.1381*PI*PI*PI/8
        horner  -0.4342*PI*PI/8
        horner  0.9892*PI/8
        move    a,y0
        mpy     x0,y0,a
        asl     #2,a,a
        rnd     a       #>1.0,b
        move    a,y0
        mpy     #1/1.3,y0,a
        asl     a
        rnd     a
        sub     a,b     a,y0
        mpyr    #0.3,y0,a
        sub     a,b
        move    a,y:(r4+2)
        move    y0,y:(r4+3)
        move    b,y:(r4+4)

; k = resonance * (1.0029 + 0.0526 w - 0.0926 w^2 + 0.0218 w^3)
        move    #>0.0218*PI*PI*PI/2,a
        horner  -0.0926*PI*PI/2
        horner  0.0526*PI/2
        horner  1.0029/2
        move    a,y0
        move    x:(r6+RESONANCE),x0
        mpyr    x0,y0,a #>1.0/HEADROOM/8,x0
        move    x0,y:(r4)+
        move    a,y:(r4)
        rts

; A stage's old output is the next stage's last input, so each is read only once.
; In: a = the new input, x0 = the last. Out: the same for the next stage; x1 = the input.
stage   macro   read,next_term
        mpy     x0,y0,a a,x1            y:(r4)-,y0
        mac     x1,y0,a x:read,x0
        macr    x0,y1,a x1,x:(r2)+      y:next_term,y0
        endm

enter_ladder macro
        mpy     x0,y0,a a,x1            y:(r5)-,y0
        mac     -x1,y0,a x:(r1)+,x0     y:(r4)+,y0
        asl     #3,a,a
        endm

load_ladder
        move    #>WAVE,r0
        move    r2,r1
        move    #>-4,n1
        move    n1,n2
        move    r4,r5
        move    y:(r4+4),y1
        lua     (r4+2),r4
        move    x:(r2+4),a
        move    x:(r0),x0       y:(r5)+,y0
        rts

; 18
run_lowpass4
; Four empty stages would take a millisecond or more to pass a note's first edge, and
; it would sound late. So a note finds them charged.
        move    x:(r6+BLOCKS),a
        cmp     #1,a
        jne     _charged
        move    x:WAVE,x0
        mpy     #0.6/HEADROOM,x0,a
        move    r2,r1
        rep     #5
        move    a,x:(r1)+
_charged
        jsr     load_ladder
        do      #BLOCK,_done
        enter_ladder
        stage   (r1)+,(r4)+
        stage   (r1)+,(r4)+
        stage   (r1)+,(r4)+
        stage   (r1)+n1,(r5)+
        move    a,x:(r2)+n2
        move    a,x:(r0)+
        move    x:(r0),x0
_done   rts

; The same ladder, tapped as u - 4 y1 + 6 y2 - 4 y3 + y4: 24
run_highpass4
        jsr     load_ladder
        do      #BLOCK,_done
        enter_ladder
        stage   (r1)+,(r4)+
        mpy     x1,#2,b
        stage   (r1)+,(r4)+
        sub     x1,b
        stage   (r1)+,(r4)+
        add     x1,b
        mac     x1,#1,b
        stage   (r1)+n1,(r5)+
        sub     x1,b    a,x:(r2)+n2
        asl     b
        addl    a,b
        move    b,x:(r0)+
        move    x:(r0),x0
_done   rts

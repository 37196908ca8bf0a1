; The digimoog report's RC filters, 6 dB an octave. With w the cutoff in radians a
; sample and g = w / (w + 1):
;
;   low-pass    y = g x + (1 - g) y
;   high-pass   y = (1 - g) (y + x - last x)

tune_one_pole
        mpy     #PI/4,x0,a
        tfr     a,b     #0.25,x0
        add     x0,b
        move    b,x0
        jsr     divide
        move    #>1.0,b
        sub     a,b     a,y:(r4)+
        move    b,y:(r4)
        rts

; 2
run_lowpass1
        move    y:(r4)+,x0
        mpyr    #1.0/HEADROOM,x0,a
        move    a,x1    y:(r4),y1
        move    #>WAVE,r0
        move    #>WAVE-1,r1
        move    x:(r2),a
        move    x:(r0)+,x0
        do      #BLOCK,_done
        mpy     x1,x0,a a,x:(r1)+       a,y0
        macr    y1,y0,a x:(r0)+,x0
_done   move    a,x:(r1)
        move    a,x:(r2)
        rts

; 3
run_highpass1
        move    y:(r4+1),y1
        mpyr    #1.0/HEADROOM,y1,a
        move    a,x1
        move    #>WAVE,r0
        move    #>WAVE-1,r1
        move    x:(r2)+,x0
        move    x:(r2),a
        do      #BLOCK,_done
        mpy     -x1,x0,a        a,x:(r1)+       a,y0
        mac     y1,y0,a x:(r0)+,x0
        macr    x1,x0,a
_done   move    a,x:(r1)
        move    a,x:(r2)-
        move    x0,x:(r2)
        rts

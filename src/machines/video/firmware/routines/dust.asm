; Dust: the levels are scattered at random. The formula is a hash, as a shader would write it.

        take_preset looks, 4
frame:  jsr mix_palette
        paint_field levels
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink
        look SAW,     4,   0,  1,    DOTS,    0
        look COMET,   4,   2,  1,    BUBBLES, 0
        look NOISE,   1,   1,  1,    GLOW,    0
        look COMET,   2,   1,  1,    DOTS,    0

levels: field 43758.5 * sin(12.99 * across + 78.23 * down)

; The two macros that every sound gets. They make no code: the linker lays their words
; over the defaults, to give a row of controls for each variant.

PRESET_LINE set PRESET_LINES

preset_words macro first,second
        org     y:
_tables
        org     y:PRESET_LINE
        dc      first,second
PRESET_LINE set PRESET_LINE+2
        org     y:_tables
        org     p:
        endm

; Sets a control, in the unit that a pattern would use.
preset  macro   control,value
        assert  (control>=-CONTROLS)&&(control<0),'a preset needs the name of a control, such as CUTOFF'
        if      control<GAIN
        preset_words control,@cvi(value)
        else
preset_scale set control<ATTACK?1:control<PITCH?16:control<CUTOFF?128:FRAME_RATE/2
        assert  @abs(value)<=preset_scale,'that value is too large for the control'
        preset_words control,@cvf(value)/preset_scale
        endif
        endm

; The presets after this belong to the next variant, which begins as variant 0.
variant macro
        preset_words 0,0
        endm

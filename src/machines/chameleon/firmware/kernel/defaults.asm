; What a control is when neither the sound nor the note sets it. The rest are 0.

        preset  PITCH,60
        preset  GAIN,1
        preset  LEVEL,1
        preset  PAN,0.5
        preset  ATTACK,0.001
        preset  DECAY,0.15
        preset  SUSTAIN,0.6
        preset  RELEASE,0.05
        preset  LPATTACK,0.001
        preset  LPDECAY,0.15
        preset  LPRELEASE,0.3
        preset  LPRATE,3
        preset  DUTY,0.5
        preset  VIBMOD,0.5
        preset  RINGF,440

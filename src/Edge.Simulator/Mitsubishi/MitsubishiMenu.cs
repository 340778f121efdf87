namespace Edge.Simulator.Mitsubishi;

/// <summary>One model's functions. A setting is "FUNCTION name min..max" or "FUNCTION name code=word ...", a triple "FUNCTION three names".</summary>
internal sealed record MitsubishiMenu(string Name, string Inputs, string[] Settings, params string[] Triples)
{
    private const string Later = "r1=computer1 r2=computer2 r3=computer3 d1=hdmi1 d2=dvi v1=video1 v2=svideo c1=component1"
        + " s1=presentation s2=usb n1=network";
    private const string OnOff = "0=off 1=on";

    public bool SaysNo => Name is "UD740U" or "FD630U" or "XD8100U";

    public bool HasState => SaysNo || Name == "FL7000U";

    public static MitsubishiMenu Named(string? name) => name switch
    {
        "SL1U" => new(name, "r1=computer1 v1=video1 v2=svideo",
            ["VL volume 0..60", "FN fine_sync 0..39", "VSC vertical_sync 0=auto 1=on 2=off", "CIN computer_input 0=rgb 1=component"]),
        "HC6000" => new(
            name,
            "r1=computer1 d1=hdmi1 d2=hdmi2 v1=video1 v2=svideo c1=component1",
            [
                "PP contrast -30..30", "QQ brightness -30..30", "KS keystone_vertical -15..15",
                "CLP clamp_position 1..255", "VSC vertical_sync 1=auto 0=off",
                "SHU shutter_upper 0..32", "SHL shutter_lower 0..32", "SHLS shutter_left 0..95", "SHRS shutter_right 0..95", "FN fine_sync 0..31",
                "SC aspect 0=auto 1=4:3 2=16:9 3=zoom1 4=zoom2 5=stretch", "CIN computer_input 2=auto 0=rgb 1=component",
            ],
            "P user_contrast_red user_contrast_green user_contrast_blue",
            "Q user_brightness_red user_brightness_green user_brightness_blue"),
        "FL7000U" => new(name, Later, ["VL volume 0..31"]),
        "UD740U" => new(name, Later,
            ["VL volume 0..21", $"FRZ freeze {OnOff}", "KS keystone_vertical -30..30", "STBY standby_mode 0=lan 1=low 2=speaker_out 3=monitor_out"]),
        "FD630U" => new(name, Later, ["VL volume 0..21", $"FRZ freeze {OnOff}", "CLP clamp_position 1..255"]),
        "XD8100U" => new(name, Later, [$"FRZ freeze {OnOff}"]),
        _ => new(
            "XL8U",
            "r1=computer1 v1=video1 v2=video2",
            [
                "VL volume 0..31", "KS keystone_vertical -45..45", "KSH keystone_horizontal -45..45", "T color -10..10", "S tint -10..10",
                "R sharpness -5..5", $"SRGB srgb {OnOff}", "CMT color_matrix 4=off 1=video 2=computer 3=user", "MT matrix_tint -20..20",
                "A color_temperature 1=standard 2=high 3=low 4=user", "GS gamma 3=auto 0=dynamic 1=standard 2=theater", $"APON auto_power_on {OnOff}",
                "APOF auto_power_off 00=off 05=5m 10=10m 15=15m 30=30m 60=60m", $"SS splash_screen {OnOff}", "BB background 1=blue 0=black 2=image",
                "MM blank_color 0=black 1=image", $"LM eco {OnOff}", "IR mirror 0=normal 1=horizontal 2=vertical 3=both",
                "MP menu_position 0=upper_left 1=lower_right", "EX expand_mode 0=expand 1=real", "AU audio_mode 3=both 0=mute 1=computer 2=video",
                $"CINE cinema_mode {OnOff}",
                "VS video_system 0=auto 1=ntsc 2=pal 3=secam 4=ntsc4.43 5=pal_m 6=pal_n 7=pal60", $"SRT scart_input {OnOff}",
                "SC anamorphic 0=off 1=center 2=upper 3=lower", "LG language 1=english 2=spanish 3=german 4=french", "CLP clamp_position 0..63",
                "CLW clamp_width 1..63", "VSC vertical_sync 0=auto 1=off", "SHU shutter_upper 0..20", "SHL shutter_lower 0..20",
                "SHLS shutter_left 0..20", "SHRS shutter_right 0..20",
            ],
            "P contrast_red contrast contrast_blue",
            "Q brightness_red brightness brightness_blue",
            "MRGB matrix_red matrix_green matrix_blue",
            "MYCM matrix_yellow matrix_cyan matrix_magenta"),
    };
}

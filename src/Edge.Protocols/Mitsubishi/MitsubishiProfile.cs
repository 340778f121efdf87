using Edge.Core.Controls;
using Edge.Protocols.Common;
using static Edge.Protocols.Mitsubishi.MitsubishiField;

namespace Edge.Protocols.Mitsubishi;

/// <summary>The tables of each model's RS-232C control document; the XL8U's are on its pages 3-5.</summary>
internal sealed record MitsubishiProfile(string Name, string Kin, CodeTable<string> Inputs, MitsubishiField[] Fields) : Profile(Name, Kin)
{
    public const string Srgb = "srgb";

    private static readonly CodeTable<string> LaterInputs = new()
    {
        { "computer1", "r1" }, { "computer2", "r2" }, { "computer3", "r3" }, { "hdmi1", "d1" }, { "dvi", "d2" }, { "video1", "v1" },
        { "svideo", "v2" }, { "component1", "c1" }, { "presentation", "s1" }, { "usb", "s2" }, { "network", "n1" },
    };

    private static readonly MitsubishiField Blank = Switch("MUTE", Names.Blank);
    private static readonly MitsubishiField Freeze = Switch("FRZ", Names.Freeze);

    public static MitsubishiProfile[] All =>
    [
        new("XL8U", "XL4 XL5U XL6U XL8 SL4", new() { { "computer1", "r1" }, { "video1", "v1" }, { "video2", "v2" } },
        [
            Level("VL", Names.Volume, 0, 31), Blank, Switch("LM", Names.Eco),
            Around("T", Names.Color, 10), Around("S", Names.Tint, 10), Around("R", Names.Sharpness, 5), Switch("SRGB", Srgb),
            Choice("CMT", "color_matrix", 1, "video", "computer", "user", "off"), Around("MT", "matrix_tint", 20),
            Choice("A", "color_temperature", 1, "standard", "high", "low", "user"),
            Choice("GS", "gamma", 0, "dynamic", "standard", "theater", "auto"),
            Around("KS", "keystone_vertical", 45), Around("KSH", "keystone_horizontal", 45), Switch("APON", "auto_power_on"),
            new("APOF", Setting.Choice<int>("auto_power_off",
                new() { { "off", 0 }, { "5m", 5 }, { "10m", 10 }, { "15m", 15 }, { "30m", 30 }, { "60m", 60 } }), 2),
            Switch("SS", "splash_screen"), Choice("BB", "background", 0, "black", "blue", "image"), Choice("MM", "blank_color", 0, "black", "image"),
            Choice("IR", "mirror", 0, "normal", "horizontal", "vertical", "both"), Choice("MP", "menu_position", 0, "upper_left", "lower_right"),
            Choice("EX", "expand_mode", 0, "expand", "real"), Choice("AU", "audio_mode", 0, "mute", "computer", "video", "both"),
            Switch("CINE", "cinema_mode"), Choice("VS", "video_system", 0, "auto", "ntsc", "pal", "secam", "ntsc4.43", "pal_m", "pal_n", "pal60"),
            Switch("SRT", "scart_input"), Choice("SC", "anamorphic", 0, "off", "center", "upper", "lower"),
            Choice("LG", "language", 1, "english", "spanish", "german", "french"),
            Level("CLP", "clamp_position", 0, 63), Level("CLW", "clamp_width", 1, 63), Choice("VSC", "vertical_sync", 0, "auto", "off"),
            .. Shutters(20, 20),
        ])
        {
            Triples =
            [
                new("P", "contrast_red", Names.Contrast, "contrast_blue"), new("Q", "brightness_red", Names.Brightness, "brightness_blue"),
                new("MRGB", "matrix_red", "matrix_green", "matrix_blue"), new("MYCM", "matrix_yellow", "matrix_cyan", "matrix_magenta"),
            ],
            DeafWhileBlank = true,
            PasswordLock = true,
        },
        new("SL1U", "SL1 SL2U XL1 XL2U X70 LVP", LaterInputs.Only("computer1", "video1", "svideo"),
        [
            Level("VL", Names.Volume, 0, 60), Blank, Level("FN", "fine_sync", 0, 39), Choice("VSC", "vertical_sync", 0, "auto", "on", "off"),
            Choice("CIN", "computer_input", 0, "rgb", "component"),
        ])
        {
            StepsPosition = true,
        },
        new("HC6000", "HC4900 HC5 HC6 HC7", new()
        {
            { "computer1", "r1" }, { "hdmi1", "d1" }, { "hdmi2", "d2" }, { "video1", "v1" }, { "svideo", "v2" }, { "component1", "c1" },
        },
        [
            Blank, Choice("SC", Names.Aspect, 0, "auto", "4:3", "16:9", "zoom1", "zoom2", "stretch"),
            Around("PP", Names.Contrast, 30), Around("QQ", Names.Brightness, 30), Around("KS", "keystone_vertical", 15),
            Level("CLP", "clamp_position", 1, 255), Choice("VSC", "vertical_sync", 0, "off", "auto"), .. Shutters(32, 95),
            Level("FN", "fine_sync", 0, 31), Choice("CIN", "computer_input", 0, "rgb", "component", "auto"),
        ])
        {
            Triples =
            [
                new("P", "user_contrast_red", "user_contrast_green", "user_contrast_blue"),
                new("Q", "user_brightness_red", "user_brightness_green", "user_brightness_blue"),
            ],
            Lamps = ["vLE"],
            StepsPosition = true,
            PasswordLock = true,
            MoreKeys = new()
            {
                { "aspect", "e2" }, { "zoom_focus", "0f" }, { "lens_shift", "47" }, { "memory1", "e4" }, { "memory2", "e5" }, { "memory3", "e6" },
            },
        },
        new("FL7000U", "FL6 FL7 WL6 XL6600 HD8000", LaterInputs.Only("computer1", "computer2", "hdmi1", "dvi", "video1", "svideo"),
            [Level("VL", Names.Volume, 0, 31), Blank])
        {
            Lamps = ["vLE"],
            ReportsState = true,
        },
        new("UD740U", "UD7 UL7 XD2 XD3 XD5 XD7 EW EX WD", LaterInputs,
        [
            Level("VL", Names.Volume, 0, 21), Blank, Freeze, Around("KS", "keystone_vertical", 30),
            Choice("STBY", "standby_mode", 0, "lan", "low", "speaker_out", "monitor_out"),
        ])
        {
            Lamps = ["vLE"],
            ReportsState = true,
            NewGeneration = true,
        },
        new("FD630U", "FD6 XD600 WD620", LaterInputs, [Level("VL", Names.Volume, 0, 21), Blank, Freeze, Level("CLP", "clamp_position", 1, 255)])
        {
            Lamps = ["vLE"],
            ReportsState = true,
            NewGeneration = true,
        },
        new("XD8100U", "XD8 WD8 UD8", LaterInputs, [Blank, Freeze])
        {
            Lamps = ["vLE1L", "vLE2L"],
            ReportsState = true,
            NewGeneration = true,
        },
    ];

    public MitsubishiTriple[] Triples { get; init; } = [];

    /// <summary>The function that reads each lamp's time. The two-lamp models also have a filter timer.</summary>
    public string[] Lamps { get; init; } = [];

    public CodeTable<string> MoreKeys { get; init; } = [];

    /// <summary>Has vST and vER.</summary>
    public bool ReportsState { get; init; }

    /// <summary>Refuses with :N, and tells its name.</summary>
    public bool NewGeneration { get; init; }

    public bool DeafWhileBlank { get; init; }

    /// <summary>Has HP, VP, TRK and RSTALL.</summary>
    public bool StepsPosition { get; init; }

    public bool PasswordLock { get; init; }

    private static MitsubishiField[] Shutters(int vertical, int horizontal) =>
    [
        Level("SHU", "shutter_upper", 0, vertical), Level("SHL", "shutter_lower", 0, vertical),
        Level("SHLS", "shutter_left", 0, horizontal), Level("SHRS", "shutter_right", 0, horizontal),
    ];
}

using Edge.Core.Controls;
using Edge.Protocols.Common;

namespace Edge.Protocols.HitachiLegacy;

/// <summary>The data chart in each model's user manual; the CP-S860's is on page 29.</summary>
internal sealed record HitachiLegacyProfile(string Name, string Kin) : Profile(Name, Kin)
{
    private static readonly HitachiLegacyProfile S833 = new("CP-S833", "")
    {
        Early = true,
        VideoSystems = 6,
        Lens = false,
        Balances = [],
        Reveal = true,
        AllBlankColors = true,
        Ranges = new() { ["h_phase"] = (0, 0x1F), ["h_position"] = (0, 567), ["h_size"] = (760, 1840), ["v_position"] = (1, 600) },
    };

    public static HitachiLegacyProfile[] All =>
    [
        new("CP-S860", ""),
        new("CP-X960", "X958 X970 MP8745 MP8755 MP8770 DP6850") { Origin = null, MagnifiesByStep = true },
        new("CP-S840", "S845")
        {
            Lens = false, Balances = [("color_balance", 0x3B)], AllBlankColors = true,
            Ranges = new() { ["h_phase"] = (0, 0x1F), ["h_position"] = (79, 663), ["h_size"] = (774, 1540), ["v_position"] = (3, 768) },
        },
        S833,
        S833 with { Name = "CP-S830", Origin = null },
        S833 with
        {
            Name = "CP-X955", Origin = null, Reveal = false, AllBlankColors = false, Top = 0x7F,
            Ranges = new()
            {
                [Names.Color] = (0x20, 0x60), [Names.Tint] = (0x2E, 0x52), [Names.Sharpness] = (0, 0x64),
                ["h_phase"] = (0, 0x1F), ["h_position"] = (82, 596), ["h_size"] = (768, 1480), ["v_position"] = (6, 720),
            },
        },
        S833 with { Name = "MP8725", Origin = (700, 525), Reveal = false, AllBlankColors = false, VideoSystems = 4, Top = 0x7F, Ranges = [] },
    ];

    /// <summary>Power is 1E and 1F in place of 3E and 3F; there is a second video input, and no auto adjust.</summary>
    public bool Early { get; init; }

    /// <summary>The highest value of a level that <see cref="Ranges"/> does not name.</summary>
    public int Top { get; init; } = 0x24;

    /// <summary>A position or size without a range only steps, and an early model is not known to have it at all.</summary>
    public Dictionary<string, (int Min, int Max)> Ranges { get; init; } = [];

    public int VideoSystems { get; init; } = 7;

    public bool Lens { get; init; } = true;

    public (string Name, byte Code)[] Balances { get; init; } = [("balance_red", 0x3B), ("balance_blue", 0x3D)];

    /// <summary>The furthest corner of a magnified window, on a model that takes one.</summary>
    public (int X, int Y)? Origin { get; init; } = (688, 512);

    public bool MagnifiesByStep { get; init; }

    public bool Reveal { get; init; }

    public bool AllBlankColors { get; init; }
}

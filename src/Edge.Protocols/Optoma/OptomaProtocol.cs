using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Optoma;

/// <summary>An input is selected by one number and reported by another, and both differ by model.</summary>
internal sealed record OptomaProfile(string Name, string Kin) : Profile(Name, Kin)
{
    public CodeTable<int> Inputs { get; init; } = new()
    {
        { "hdmi1", 1 }, { "hdmi2", 15 }, { "hdmi3", 16 }, { "dvi", 2 }, { "computer1", 5 }, { "computer2", 6 }, { "svideo", 9 }, { "video1", 10 },
        { "network", 18 }, { "usb_display", 19 }, { "displayport", 20 }, { "hdbaset", 21 }, { "sdi1", 22 },
    };

    public CodeTable<int> InputReplies { get; init; } = new()
    {
        { "dvi", 1 }, { "computer1", 2 }, { "computer2", 3 }, { "svideo", 4 }, { "video1", 5 }, { "hdmi1", 7 }, { "hdmi2", 8 }, { "hdmi3", 9 },
        { "network", 13 }, { "displayport", 15 }, { "hdbaset", 16 }, { "sdi1", 18 },
    };

    /// <summary>Cannot tell its mutes or serial number.</summary>
    public bool Older { get; init; }

    public (int Min, int Max) Picture { get; init; } = (-50, 50);

    public int Unfreeze { get; init; }

    public OptomaProfile AsOlder()
    {
        var replies = Codes.Counting(1, "computer1", "computer2", "video1", "svideo", "hdmi1");
        return this with { Older = true, InputReplies = replies, Inputs = Inputs.Only([.. replies.Names]) };
    }
}

internal sealed class OptomaProtocol() : ProfiledProtocol<OptomaProfile>(
    new(Profile.Generic, "*"),
    new OptomaProfile("W351", "X351").AsOlder(),
    new OptomaProfile("ES515", "") { Unfreeze = 2 }.AsOlder(),
    new("ZU650", "") { Picture = (0, 100) })
{
    private static readonly CodeOption<int> Selecting = CodeOption.Decimal(CodeOption.Selecting, "hdmi1=7, hdmi2=8");
    private static readonly CodeOption<int> Reporting = CodeOption.Decimal(CodeOption.Reporting, "hdmi1=5, usb_display=14");

    public override string Id => "optoma";

    public override string Title => "Optoma projectors";

    public override string Manufacturer => "Optoma";

    public override SerialSettings Serial => new(9600);

    public override IReadOnlyList<SerialSettings> ProbeSettings => Speeds(9600, 19200);

    public override IReadOnlyList<int> NetworkPorts => [23, 1023, 2023];

    public override (int Min, int Max)? Addresses => (1, 99);

    public override IReadOnlyList<ProtocolOption> Options => [Selecting.Option, Reporting.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "Without an address every projector is meant (ID 00). Some answer Telnet only with address: 1.",
        "A projector with a power-on PIN takes it from password_file.",
        "Faults cannot be asked for. They are those announced since the projector last began to warm up.",
        "Volume and freeze cannot be read. Volume runs to 10, or on some models to 15; the projector refuses what is too high.",
        "Eco standby turns the network off; choose Active or Communication standby.",
    ];

    protected override Driver Create(OptomaProfile profile, DriverOptions options) =>
        options.Password is { } pin && !(pin.Text.Length is >= 4 and <= 8 && pin.Text.All(char.IsAsciiDigit))
            ? throw new ArgumentException("An Optoma password is its power-on PIN, of 4 to 8 digits.")
            : new OptomaDriver(
                profile with { Inputs = Selecting.Amend(profile.Inputs, options), InputReplies = Reporting.Amend(profile.InputReplies, options) },
                options);
}

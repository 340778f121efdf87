using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;
using static Edge.Protocols.Benq.BenqCodec;

namespace Edge.Protocols.Benq;

/// <summary>Commands from BenQ's RS232 guides for the HT3550, LW500, MX613ST and SP920.</summary>
internal sealed class BenqDriver(BenqProfile profile) : TableDriver
{
    private static readonly CodeTable<string> Inputs = new(StringComparer.OrdinalIgnoreCase)
    {
        { "hdmi1", "hdmi" }, { "hdmi2", "hdmi2" }, { "hdmi3", "hdmi3" }, { "hdmi4", "hdmi4" }, { "computer1", "RGB" }, { "computer2", "RGB2" },
        { "computer3", "RGB3" }, { "component1", "ypbr" }, { "component2", "ypbr2" }, { "dvi", "dvid" }, { "dvi_analog", "dviA" },
        { "displayport", "dp" }, { "hdbaset", "hdbaset" }, { "sdi1", "sdi" }, { "video1", "vid" }, { "svideo", "svid" }, { "network", "network" },
        { "usb", "usbreader" }, { "usb_display", "usbdisplay" }, { "wireless", "wireless" }, { "smart_system", "smartsystem" },
    };

    public override Timing Timing { get; } = new()
    {
        Timeout = TimeSpan.FromSeconds(3),
        WarmUp = TimeSpan.FromSeconds(profile.WarmUp),
        CoolDown = TimeSpan.FromSeconds(profile.CoolDown),
    };

    public override string StandbyHint =>
        "switch its network standby on if it is reached by network, since the lowest standby leaves only RS-232 awake";

    public override Scan Frame(ReadOnlySpan<byte> received) => BenqCodec.Frame(received);

    protected override IEnumerable<Row> Rows() =>
    [
        Switch("pow", Names.Power, request => request.Within(10)),
        Input(),
        Volume(),

        // An MX613ST calls it an illegal format to mute it twice; the read-back shows the truth.
        Switch("mute", Names.Mute, request => request.Reread(reply => reply == NotUnderstood ? Reply.Ok : null)),
        Switch("blank", Names.Blank),
        Switch("freeze", Names.Freeze).Unconfirmed(),
        Stepped("bri", Names.Brightness, 100).Setup(),
        Stepped("con", Names.Contrast, 100).Setup(),
        Row.Hours(Names.LampHours, () => Count("ltim", Names.LampHours)),
        Row.Hours("lamp2_hours", () => Count("ltim2", "lamp2_hours")),
        Row.Identity(Names.Model, () => Ask("modelname", ReportModel, text => IsModelName(text) ? ReportModel(text) : null)),
        Row.Identity("mac_address", () => Ask("macaddr", text => Reply.Of("mac_address", Ascii.Label(text)))).FromCode(),
    ];

    private static Reply ReportModel(string name) => Reply.Of(Names.Model, Ascii.Label(name));

    // A W700 or W6000L gives its name bare, which must not be mistaken for noise.
    private static bool IsModelName(string text) =>
        text.Length is >= 4 and <= 12 && char.IsAsciiLetter(text[0]) && text.All(char.IsAsciiLetterOrDigit) && text.Count(char.IsAsciiDigit) >= 3;

    private static Request Count(string key, string name) =>
        Ask(key, text => Ascii.Number(text) is { } number ? Reply.Of(name, Value.Of(number)) : null);

    private static Row Switch(string key, string name, Func<Request, Request>? adapt = null)
    {
        var setting = Setting.Switch(name, "on", "off");
        return setting.ToRow(
            () => Ask(key, word => setting.Decode(word.ToLowerInvariant()) is { } on ? Reply.Of(name, on) : null),
            word => adapt?.Invoke(Order(key, word)) ?? Order(key, word));
    }

    private static Row Input()
    {
        var input = Setting.Choice(Names.Input, Inputs);
        return input.ToRow(() => Ask("sour", input.Report), code => Order("sour", code).Within(5)).Affecting(Names.Brightness, Names.Contrast);
    }

    private static Row Stepped(string key, string name, int max) =>
        new Row(Control.Level(name, 0, max) with { Absolute = false }, () => Count(key, name)).Stepping(steps => Order(key, steps > 0 ? "+" : "-"));

    // Only some models take a number; the others are stepped from then on.
    private Row Volume() => Stepped("vol", Names.Volume, 20).With(control => control with { Absolute = true }) with
    {
        Write = level => Order("vol", level.ToString()).Reread(reply => reply.Outcome == Outcome.Unsupported || reply == NotUnderstood
            ? new(Outcome.Rephrase) { Controls = [ControlNamed(Names.Volume) with { Absolute = false }] }
            : null),
    };
}

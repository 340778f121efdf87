using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.SamsungMdc;

/// <summary>Power, input and volume are from Samsung's MDC protocol document (2016); the rest from code written after its version 15.</summary>
internal sealed class SamsungMdcDriver(SamsungMdcCodec codec, bool network) : TableDriver
{
    private const byte PowerCommand = 0x11;
    private const byte NoAudio = 0xFF;
    private const string PanelHours = "panel_hours";
    private const string Temperature = "temperature";

    // A socket's second code, for PC or video mode, is only ever reported.
    private static readonly CodeTable<int> Inputs = new()
    {
        { "hdmi1", 0x21 }, { "hdmi1", 0x22 }, { "hdmi2", 0x23 }, { "hdmi2", 0x24 },
        { "hdmi3", 0x31 }, { "hdmi3", 0x32 }, { "hdmi4", 0x33 }, { "hdmi4", 0x34 },
        { "displayport", 0x25 }, { "displayport2", 0x26 }, { "displayport3", 0x27 }, { "dvi", 0x18 }, { "dvi", 0x1F }, { "computer1", 0x14 },
        { "video1", 0x0C }, { "component1", 0x08 }, { "hdbaset", 0x55 }, { "slot", 0x50 }, { "magicinfo", 0x20 }, { "magicinfo_s", 0x60 },
        { "mirroring1", 0x61 }, { "usb", 0x62 }, { "url_launcher", 0x63 }, { "browser", 0x65 }, { "tv", 0x40 },
    };

    private static readonly (string Name, int Place)[] FaultBytes = [("lamp", 0), ("temperature", 1), ("light sensor", 2), ("fan", 5)];

    public override Timing Timing { get; } = new()
    {
        Timeout = TimeSpan.FromSeconds(2),
        WarmUp = TimeSpan.FromSeconds(network ? 15 : 10),
        CoolDown = TimeSpan.FromSeconds(5),
    };

    public override string StandbyHint => "switch Network Standby on, since without it a display that is off leaves the network";

    // There is no login, but a connection goes dead after power-on and must be made anew.
    public override bool HasSession => network;

    public override Scan Frame(ReadOnlySpan<byte> received) => SamsungMdcCodec.Frame(received);

    public override Reply? Notice(ReadOnlySpan<byte> frame) => SamsungMdcCodec.Notice(frame);

    protected override IEnumerable<Row> Rows() =>
    [
        Item(PowerCommand, Setting.Switch(Names.Power)),
        Combined(0x14, Setting.Choice(Names.Input, Inputs)).Affecting(Names.Signal),
        Combined(0x12, Setting.Level(Names.Volume, 0, 100)),
        .. FromCode().Select(row => row.FromCode()),
    ];

    private static Reply? ReportStatus(ReadOnlySpan<byte> data) => data is [_, var volume, var mute, var input, ..]
        ? Reply.Of(Names.Input, Inputs.ValueOf(input))
            .With(Names.Volume, volume == NoAudio ? null : Value.Of(volume))
            .With(Names.Mute, mute == NoAudio ? null : Value.Of(mute == 1))
        : null;

    // 1 is a fault, and 2 says that a part is absent or fine. The fourth byte is sync, and the fifth the degrees.
    private static Reply? ReportHealth(ReadOnlySpan<byte> data) => data.Length >= 6 && data.ToArray() is var bytes
        ? Reply.Of(Names.Faults, Value.Of(FaultBytes.Where(fault => bytes[fault.Place] == 1).Select(fault => fault.Name)))
            .With(Names.Signal, bytes[3] > 1 ? null : Value.Of(bytes[3] == 0))
            .With(Temperature, Value.Of(bytes[4]))
        : null;

    // Units of ten minutes, in two bytes or on newer models three.
    private static Reply? ReportHours(ReadOnlySpan<byte> data) =>
        data.Length is 2 or 3 ? Reply.Of(PanelHours, Value.Of(data.ToArray().Aggregate(0, (count, value) => count << 8 | value) / 6)) : null;

    private Row[] FromCode() =>
    [
        Combined(0x13, Setting.Switch(Names.Mute)),
        Item(0xF9, Setting.Switch(Names.Blank)),
        Item(0x58, Setting.Level("backlight", 0, 100)).Setup(),
        Item(0x25, Setting.Level(Names.Brightness, 0, 100)).Setup(),
        Item(0x24, Setting.Level(Names.Contrast, 0, 100)).Setup(),
        Item(0x36, Setting.Switch("remote_control")).Setup(),
        Row.Signal(() => codec.Ask(0x0D, ReportHealth)),
        Row.Faults(() => codec.Ask(0x0D, ReportHealth)),
        Row.Reading(Temperature, ReadingType.Number, () => codec.Ask(0x0D, ReportHealth), unit: "°C"),
        Row.Hours(PanelHours, () => codec.Ask(0x83, ReportHours).Optional()),
        Text(0x8A, Names.Model), Text(0x0B, Names.SerialNumber), Text(0x0E, "firmware"),
        Item(0xB5, Setting.Switch("network_standby")).Service(),
        Item(0x1D, Setting.Choice("control_port", 0, "serial", "network")).Service(),
        Row.Action("reboot", () => codec.Order(PowerCommand, 0x02).ThenPause(15)).Service(),
    ];

    private Row Item(byte command, Setting<int> setting) =>
        setting.ToRow(() => codec.Ask(command, data => data.IsEmpty ? null : setting.Report(data[0])), code => codec.Order(command, code));

    private Row Combined(byte command, Setting<int> setting) => setting.ToRow(() => codec.Ask(0x00, ReportStatus), code => codec.Order(command, code));

    private Row Text(byte command, string name) => Row.Identity(name, () => codec.Ask(command, data => Reply.Of(name, Ascii.Label(data))).Optional());
}

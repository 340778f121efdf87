using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.SamsungMdc;

/// <summary>Commands from Samsung's MDC protocol document (2016) and the MD40B's manual, and from code written after the protocol's version 15.</summary>
internal sealed class SamsungMdcDriver(SamsungMdcCodec codec, SamsungMdcLogin login, Setting<int> input, bool network) : TableDriver
{
    private const byte StatusCommand = 0x00;
    private const byte HealthCommand = 0x0D;
    private const byte PowerCommand = 0x11;
    private const byte NoAudio = 0xFF;
    private const string PanelHours = "panel_hours";
    private const string Temperature = "temperature";

    private static readonly (string Name, int Place)[] FaultBytes = [("lamp", 0), ("temperature", 1), ("light sensor", 2), ("fan", 5)];

    private readonly FallbackQuestion _statusQuestion = new();

    public override Timing Timing { get; } = new()
    {
        Timeout = TimeSpan.FromSeconds(2),
        WarmUp = TimeSpan.FromSeconds(network ? 15 : 10),
        CoolDown = TimeSpan.FromSeconds(5),
    };

    public override string StandbyHint => "switch Network Standby on, since without it a display that is off leaves the network";

    // Even without a login, a connection goes dead after power-on and must be made anew.
    public override bool HasSession => network;

    public override Scan Frame(ReadOnlySpan<byte> received) => SamsungMdcCodec.Frame(received);

    public override void Connected() => login.Connected();

    public override Request? Greet() => login.Greet();

    public override Reply? Notice(ReadOnlySpan<byte> frame) => login.ReadUnexpectedGreeting(frame);

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power).ToRow(() => codec.Ask(PowerCommand, ReportPower), on => codec.Order(PowerCommand, on)),
        InStatus(0x14, input).Affecting(Names.Signal, Names.Blank),
        InStatus(0x12, Percent(Names.Volume)).Affecting(Names.Mute),
        .. RowsFromImplementations().Select(row => row.FromImplementation()),
        Row.Action(Names.AutoAdjust, () => codec.Order(0x3D, 0)),
        Item(0x5D, Setting.Switch("safety_lock")).Service(),
    ];

    private static Setting<int> Percent(string name) => Setting.Level(name, 0, 100);

    private static Reply? ReportPower(ReadOnlySpan<byte> data) => data is [0 or 1, ..] ? Reply.Of(Names.Power, Value.Of(data[0] == 1)) : null;

    // 1 is a fault, and 2 says that a part is absent or fine. The fourth byte is sync, and the fifth the degrees.
    private static Reply? ReportHealth(ReadOnlySpan<byte> data)
    {
        if (data.Length < 6)
        {
            return null;
        }

        var bytes = data.ToArray();
        var faults = FaultBytes.Where(fault => bytes[fault.Place] == 1).Select(fault => fault.Name);
        var signal = bytes[3] > 1 ? null : Value.Of(bytes[3] == 0);
        return Reply.Of(Names.Faults, Value.Of(faults)).With(Names.Signal, signal).With(Temperature, Value.Of(bytes[4]));
    }

    // In two bytes, or on newer models three.
    private static Reply? ReportHours(ReadOnlySpan<byte> data)
    {
        if (data.Length is not (2 or 3))
        {
            return null;
        }

        var tensOfMinutes = data.ToArray().Aggregate(0, (count, value) => (count << 8) | value);
        return Reply.Of(PanelHours, Value.Of(tensOfMinutes / 6));
    }

    private Row[] RowsFromImplementations() =>
    [
        InStatus(0x13, Setting.Switch(Names.Mute)),
        Item(0xF9, Setting.Switch(Names.Blank)),
        Item(0x58, Percent("backlight")).Setup(),
        Item(0x25, Percent(Names.Brightness)).Setup(),
        Item(0x24, Percent(Names.Contrast)).Setup(),
        Item(0x36, Setting.Switch("remote_control")).Setup(),
        Row.Signal(ReadHealth),
        Row.Faults(ReadHealth),
        Row.Reading(Temperature, ReadingType.Number, ReadHealth, unit: "°C"),
        Row.Hours(PanelHours, () => codec.Ask(0x83, ReportHours).Optional()),
        Identity(0x8A, Names.Model),
        Identity(0x0B, Names.SerialNumber),
        Identity(0x0E, Names.Firmware),
        Item(0xB5, Setting.Switch("network_standby")).Service(),
        Item(0x1D, Setting.Choice("control_port", 0, "serial", "network")).Service(),
        Row.Action("reboot", () => codec.Order(PowerCommand, 0x02).ThenPause(15)).Service(),
    ];

    private Request ReadHealth() => codec.Ask(HealthCommand, ReportHealth);

    private Reply? ReportStatus(ReadOnlySpan<byte> data)
    {
        if (data is not [_, var volume, var mute, var source, ..])
        {
            return null;
        }

        return input.Report(source)
            .With(Names.Volume, volume == NoAudio ? null : Value.Of(volume))
            .With(Names.Mute, mute == NoAudio ? null : Value.Of(mute == 1));
    }

    private Request Ask(byte command, Setting<int> setting) => codec.Ask(command, data => data.IsEmpty ? null : setting.Report(data[0]));

    private Row Item(byte command, Setting<int> setting) => setting.ToRow(() => Ask(command, setting), code => codec.Order(command, code));

    /// <summary>One question gives input, volume and mute together. A model without it is asked for each.</summary>
    private Row InStatus(byte command, Setting<int> setting) => Item(command, setting) with
    {
        Read = () => _statusQuestion.Ask(() => codec.Ask(StatusCommand, ReportStatus), () => Ask(command, setting)),
    };

    private Row Identity(byte command, string name) =>
        Row.Identity(name, () => codec.Ask(command, data => Reply.Of(name, Ascii.Label(data))).Optional());
}

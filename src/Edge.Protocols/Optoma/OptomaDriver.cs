using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Optoma;

/// <summary>Commands from the RS232 tables of the PRO150S, W351, EH415 and EP1080 manuals.</summary>
internal sealed class OptomaDriver(OptomaProfile profile, TwoCodeInput<int> input, DriverOptions options) : TableDriver
{
    private const int NoInput = 0;

    private static readonly CodeTable<int> Faults = new()
    {
        { "lamp", 4 }, { "thermal switch", 5 }, { "fan", 6 }, { "temperature", 7 }, { "lamp due for replacement", 8 }, { "cover", 9 },
        { "lamp does not ignite", 10 }, { "formatter", 11 }, { "colour wheel", 12 },
        { "fan", 14 }, { "fan", 15 }, { "fan", 16 }, { "fan", 17 }, { "fan", 18 }, { "fan", 26 }, { "fan", 27 },
        { "light output low", 20 }, { "laser temperature", 21 }, { "laser temperature", 22 }, { "room too hot", 23 },
    };

    private readonly OptomaCodec _codec = new(options.Address ?? 0, options.Network);
    private readonly Dictionary<int, AlternativeForms> _offForms = new()
    {
        [Set.Power] = NewForms(),
        [Set.Blank] = NewForms(),
        [Set.Mute] = NewForms(),
        [Set.MuteInAudioMenu] = NewForms(),
        [Set.Freeze] = NewForms(),
    };

    private readonly AlternativeForms _muteForms = NewForms();
    private string[] _faults = [];

    // Telnet needs over 200 ms between commands.
    public override Timing Timing { get; } = new()
    {
        Poll = TimeSpan.FromSeconds(3),
        Gap = TimeSpan.FromMilliseconds(options.Network ? 220 : 100),
        Timeout = TimeSpan.FromSeconds(3),
    };

    public override string StandbyHint => "set its standby power mode to Active or Communication, since Eco standby turns the network off";

    public override Scan Frame(ReadOnlySpan<byte> received) => _codec.Frame(received);

    public override Reply? Notice(ReadOnlySpan<byte> frame) => OptomaCodec.InfoCode(frame) switch
    {
        0 => Reply.Of(Phase.Off),
        1 => ReportFaults([]) with { Phase = Phase.Warming },
        2 => Reply.Of(Phase.Cooling),
        24 => Reply.Of(Phase.On),
        { } code when Faults.ValueOf(code) is { } fault => ReportFaults([.. _faults.Union([fault.ToString()])]),
        _ => null,
    };

    protected override IEnumerable<Row> Rows()
    {
        yield return new(Setting.Switch(Names.Power).Control, ReadPower, SwitchPower);
        yield return Input();
        yield return Setting.Level(Names.Volume, 0, 15).ToRow(level => _codec.Order(Set.Volume, $"{level}")).Affecting(Names.Mute).FromImplementation();
        yield return Mute(Names.Mute, Get.Mute, SetMute);
        yield return Mute(Names.Blank, Get.Blank, value => Switch(Set.Blank, value));
        yield return new Row(Setting.Switch(Names.Freeze).Control, Write: value => Switch(Set.Freeze, value)).WriteOnly();
        yield return Row.Action(Names.AutoAdjust, () => _codec.Order(Set.Resync, "1"));
        yield return Picture(Names.Brightness, Set.Brightness, Get.Brightness);
        yield return Picture(Names.Contrast, Set.Contrast, Get.Contrast);
        yield return Row.Hours(Names.LampHours, () => AskHours(Names.LampHours, Get.LampHours));
        yield return Row.Hours(Names.FilterHours, () => AskHours(Names.FilterHours, Get.FilterHours).Optional());
        yield return Row.Faults(ReadPower).FromImplementation();
        yield return Identity(Names.Model, Get.Model);
        yield return Identity(Names.Firmware, Get.Firmware);
        if (!profile.IsOlder)
        {
            yield return Identity(Names.SerialNumber, Get.SerialNumber).FromImplementation();
        }
    }

    // F is the only way that the projector has to say no.
    private static AlternativeForms NewForms() => new() { OnDeclined = true };

    private Reply ReportFaults(string[] faults) => Reply.Of(Names.Faults, Value.Of(faults)) with { Learn = () => _faults = faults };

    // Some models report standby as 2.
    private Request ReadPower() =>
        _codec.AskNumber(Get.Power, state => state is 0 or 1 or 2 ? ReportFaults(_faults).With(Names.Power, Value.Of(state == 1)) : null);

    private Request SwitchPower(Value value)
    {
        var request = value.IsOn && options.Password is { } pin ? SwitchOnWith(pin) : Switch(Set.Power, value);
        return request.Within(12);
    }

    private Request SwitchOnWith(Secret pin) => _codec.Order(Set.Power, $"1 ~{pin.Text}") with { Secret = ^(pin.Text.Length + 1)..^1 };

    /// <summary>Off is 0 on later models and 2 on earlier ones; many take both.</summary>
    private Request Switch(int command, Value value)
    {
        if (value.IsOn)
        {
            return _codec.Order(command, "1");
        }

        Request Zero() => _codec.Order(command, "0");
        Request Two() => _codec.Order(command, "2");
        var prefersTwo = command == Set.Freeze ? profile.UnfreezesByTwo : profile.SwitchesOffByTwo;
        return prefersTwo ? _offForms[command].Ask(Two, Zero) : _offForms[command].Ask(Zero, Two);
    }

    private Request SetMute(Value value) => _muteForms.Ask(() => Switch(Set.Mute, value), () => Switch(Set.MuteInAudioMenu, value));

    private Row Mute(string name, int query, Func<Value, Request> write)
    {
        var setting = Setting.Switch(name);
        var row = new Row(setting.Control, () => _codec.AskNumber(query, setting.Report), write);
        return profile.IsOlder ? row.WriteOnly() : row.FromImplementation();
    }

    private Row Picture(string name, int command, int query)
    {
        var setting = Setting.Level(name, profile.Picture.Min, profile.Picture.Max);
        return setting.ToRow(() => _codec.AskNumber(query, setting.Report), level => _codec.Order(command, $"{level}")).Setup();
    }

    // Some models run two counts together, which cannot be told apart.
    private Request AskHours(string name, int query) => _codec.Ask(query, text => Reply.Of(name, text.Length <= 5 ? Ascii.Count(text) : null));

    private Row Identity(string name, int query) => Row.Identity(name, () => _codec.Ask(query, text => Reply.Of(name, Ascii.Label(text))).Optional());

    private Row Input()
    {
        Request Read() => _codec.AskNumber(Get.Input, code => code == NoInput ? Reply.Of(Names.Input, null) : input.Report(code));
        Request Select(Value value) => input.Select(value, code => _codec.Order(Set.Input, $"{code}").Within(5));
        var control = input.Control.OfferingOnly(input.Control.Options.Except(profile.AbsentInputs));
        var row = new Row(control, Read, Select).Affecting(Names.Blank, Names.Mute, Names.Freeze);
        return row.FromImplementation();
    }

    private static class Set
    {
        public const int Power = 0;
        public const int Resync = 1;
        public const int Blank = 2;
        public const int Mute = 3;
        public const int Freeze = 4;
        public const int Input = 12;
        public const int Brightness = 21;
        public const int Contrast = 22;
        public const int MuteInAudioMenu = 80;
        public const int Volume = 81;
    }

    private static class Get
    {
        public const int LampHours = 108;
        public const int Input = 121;
        public const int Firmware = 122;
        public const int Power = 124;
        public const int Brightness = 125;
        public const int Contrast = 126;
        public const int Model = 151;
        public const int FilterHours = 321;
        public const int SerialNumber = 353;
        public const int Blank = 355;
        public const int Mute = 356;
    }
}

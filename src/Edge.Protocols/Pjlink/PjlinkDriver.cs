using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Pjlink;

/// <summary>The commands as public implementations cite them from JBMIA's specification, and the PJLink chapters of Sony's and Optoma's manuals.</summary>
internal sealed class PjlinkDriver(PjlinkSession session, CodeTable<string> inputs, bool class2) : TableDriver
{
    private const string InputList = "inputs";
    private const string InputName = "input_name";
    private const string Resolution = "resolution";
    private const string Unnamed = "input";
    private const int MaxInputs = 50;

    private static readonly string[] Parts = ["fan", "lamp", "temperature", "cover", "filter", "other"];

    private string _input = inputs.First().Code;
    private bool _mutesOnlyTogether;
    private bool _listsByClass1 = !class2;
    private bool _selectsByClass2;

    public static Reply Faulty { get; } = Reply.Refused("the device has a fault");

    public override Timing Timing { get; } = new() { Poll = TimeSpan.FromSeconds(3), Timeout = TimeSpan.FromSeconds(4) };

    public override string StandbyHint => "switch its network standby on, since an eco standby turns the network port off";

    public override bool HasSession => true;

    private string InputCommand => _selectsByClass2 ? "2INPT" : "1INPT";

    public static bool IsInputCode(string text) => text is [>= '1' and <= '6', not '0' and var number] && char.IsAsciiLetterOrDigit(number);

    public override Scan Frame(ReadOnlySpan<byte> received) => PjlinkSession.Frame(received);

    public override void Connected() => session.Connected();

    public override Request? Greet() => session.Greet();

    protected override IEnumerable<Row> Rows() =>
    [
        .. Class1().Concat(class2 ? Class2() : []).Select(row => row.FromCode()),
        Row.Hours(Names.LampHours, () => Ask("1LAMP", text => Reply.Of(Names.LampHours, Ascii.Count(text.Split(' ')[0])))),
        Row.Faults(() => Ask("1ERST", ReportFaults)),
    ];

    private static bool NeedsClass2(string code) => code[0] == '6' || code[1] > '9';

    private static Reply? ReportPower(string text) =>
        text is [>= '0' and <= '3' and var state] ? Reply.Of(((Phase[])[Phase.Off, Phase.On, Phase.Cooling, Phase.Warming])[state - '0']) : null;

    // A digit for each part: fine, warning or error.
    private static Reply? ReportFaults(string digits) => digits.Length != Parts.Length || digits.Any(digit => digit is < '0' or > '2') ? null
        : Reply.Of(Names.Faults,
            Value.Of(Parts.Zip(digits).Where(part => part.Second != '0').Select(part => part.First + (part.Second == '1' ? " warning" : ""))));

    private static Reply? ReportMutes(string text) => text is [>= '1' and <= '3' and var what, ('0' or '1') and var on]
        ? Reply.Of(Names.Blank, Value.Of(on == '1' && what != '2')).With(Names.Mute, Value.Of(on == '1' && what != '1'))
        : null;

    private static Reply ReportResolution(string text) =>
        Reply.Of(Names.Signal, Value.Of(text != "-")).With(Resolution, text is "-" or "*" ? null : Ascii.Label(text.ToLowerInvariant()));

    private Row[] Class1() =>
    [
        Setting.Switch(Names.Power).ToRow(
            () => Ask("1POWR", ReportPower).Reread(reply => reply == Faulty ? Reply.Of(Phase.Fault) : null),
            on => Order("1POWR", $"{on}").Within(10)),
        new Row(Control.Choice(Names.Input, inputs.Names), () => Ask(InputCommand, ReportInput), SelectInput).Affecting(Names.Signal, InputName),
        Setting.Switch(Names.Blank).ToRow(() => Ask("1AVMT", ReportMutes), Blank),
        Setting.Switch(Names.Mute).ToRow(() => Ask("1AVMT", ReportMutes), on => Order("1AVMT", $"2{on}")),
        Row.Reading(InputList, ReadingType.List, ListInputs, PollClass.Once),
        Text("1INF2", Names.Model), Text("1INF1", "manufacturer"), Text("1NAME", "device_name"), Text("1INFO", "device_info"),
    ];

    private Row[] Class2()
    {
        var freeze = Setting.Switch(Names.Freeze, "1", "0");
        return
        [
            freeze.ToRow(() => Ask("2FREZ", freeze.Report), on => Order("2FREZ", on)),
            Row.Steps(Names.Volume, steps => Order("2SVOL", steps > 0 ? "1" : "0")),
            Row.Steps("microphone_volume", steps => Order("2MVOL", steps > 0 ? "1" : "0")).Setup(),
            Row.Signal(() => Ask("2IRES", ReportResolution)),
            Row.Reading(Resolution, ReadingType.Text, () => Ask("2IRES", ReportResolution)),
            Row.Reading(InputName, ReadingType.Text, () => session.Exchange("2INNM", "?" + _input, text => Reply.Of(InputName, Ascii.Label(text)))),
            Row.Hours(Names.FilterHours, () => Ask("2FILT", text => Reply.Of(Names.FilterHours, Ascii.Count(text)))),
            Text("2SNUM", Names.SerialNumber), Text("2SVER", "firmware"),
        ];
    }

    private Request Ask(string command, Func<string, Reply?> read) => session.Exchange(command, "?", text => text.Is("OK") ? null : read(text));

    private Request Order(string command, string value) => session.Exchange(command, value, text => text.Is("OK") ? Reply.Ok : null);

    private Row Text(string command, string name) => Row.Identity(name, () => Ask(command, text => Reply.Of(name, Ascii.Label(text))));

    // Some projectors mute only picture and sound together.
    private Request Blank(int on) => _mutesOnlyTogether
        ? Order("1AVMT", $"3{on}")
        : Order("1AVMT", $"1{on}")
            .Reread(reply => reply.Outcome == Outcome.Refused && reply != Faulty ? Reply.Rephrase(() => _mutesOnlyTogether = true) : null);

    private string NameOf(string code) => inputs.ValueOf(code)?.ToString() ?? Unnamed + code.ToLowerInvariant();

    private Request SelectInput(Value input)
    {
        var code = inputs.Names.Contains(input.ToString()) ? inputs.CodeOf(input) : input.ToString()[Unnamed.Length..].ToUpperInvariant();
        return Order(NeedsClass2(code) ? "2INPT" : "1INPT", code);
    }

    private Reply? ReportInput(string text) =>
        IsInputCode(text) && text.ToUpperInvariant() is var code
            ? Reply.Of(Names.Input, Value.Of(NameOf(code))) with { Learn = () => _input = code }
            : null;

    private Request ListInputs()
    {
        if (_listsByClass1)
        {
            return Ask("1INST", ReportInputs);
        }

        var request = Ask("2INST", ReportInputs);
        var fallBack = Reply.Rephrase(() => _listsByClass1 = true);
        return request.Reread(reply => reply.Outcome == Outcome.Unsupported ? fallBack : null) with
        {
            OnSilence = request.OnSilence is null ? null : fallBack,
        };
    }

    private Reply ReportInputs(string text)
    {
        var codes = text.ToUpperInvariant().Split(' ').Where(IsInputCode).Distinct().Take(MaxInputs).ToList();
        return Reply.Of(InputList, Value.Of(codes)) with
        {
            Controls = codes.Count == 0 ? [] : [ControlNamed(Names.Input) with { Options = [.. codes.Select(NameOf).Distinct()] }],
            Learn = () => _selectsByClass2 = codes.Exists(NeedsClass2),
        };
    }
}

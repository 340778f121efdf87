using Edge.Core.Controls;
using Edge.Core.Drivers;

namespace Edge.Protocols.Common;

/// <summary>A control and how its values are coded on the wire. A code that stands for no value decodes to <c>null</c>.</summary>
internal sealed record Setting<TCode>(Control Control, Func<Value, TCode> Encode, Func<TCode, Value?> Decode)
{
    public string Name => Control.Name;

    public Reply Report(TCode code) => Reply.Of(Name, Decode(code));

    public Row ToRow(Func<Request> read, Func<TCode, Request> write) => new(Control, read, value => write(Encode(value)));

    /// <summary>The row of a setting that cannot be read.</summary>
    public Row ToRow(Func<TCode, Request> write) => new Row(Control, Write: value => write(Encode(value))).WriteOnly();
}

/// <summary>Power and input are polled often, and other settings less so.</summary>
internal static class Setting
{
    public static Setting<TCode> Switch<TCode>(string name, TCode on, TCode off)
        where TCode : notnull => Coded<TCode>(Control.Switch(name, PollOf(name)), new() { { "on", on }, { "off", off } });

    public static Setting<int> Switch(string name) => Switch(name, 1, 0);

    public static Setting<TCode> Choice<TCode>(string name, CodeTable<TCode> codes)
        where TCode : notnull => Coded(Control.Choice(name, codes.Names, PollOf(name)), codes);

    /// <summary>A choice whose codes count up from <paramref name="first"/>.</summary>
    public static Setting<int> Choice(string name, int first, params string[] options) => Choice(name, Codes.Counting(first, options));

    public static Setting<int> Level(string name, int min, int max) =>
        new(Control.Level(name, min, max), value => value.ToInt(), code => Value.Of(code));

    private static Setting<TCode> Coded<TCode>(Control control, CodeTable<TCode> codes)
        where TCode : notnull => new(control, codes.CodeOf, codes.ValueOf);

    private static PollClass PollOf(string name) => name is Names.Power or Names.Input ? PollClass.Often : PollClass.Sometimes;
}

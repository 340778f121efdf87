using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;
using static Edge.Protocols.HitachiLegacy.HitachiLegacyCodec;

namespace Edge.Protocols.HitachiLegacy;

/// <summary>MAGNIFY: a window's left edge, top edge and width in dots, or on some models a step in or out.</summary>
internal static class HitachiLegacyMagnify
{
    private const string Magnified = "magnified";
    private const byte Code = 0x15;
    private const int Narrowest = 100;
    private const int Widest = 800;

    public static Row[] Rows(HitachiLegacyProfile profile)
    {
        var state = Row.Reading(Magnified, ReadingType.OnOff, () => Inquire(Code, Report));
        return profile.Origin is { } origin ? [ByWindow(origin.X, origin.Y), state] : profile.MagnifiesByStep ? [ByStep(), state] : [];
    }

    private static Row ByWindow(int maxX, int maxY)
    {
        byte[]? Window(string text) =>
            text.Split(',').Select(Ascii.Number).ToArray() is [{ } x and >= 0, { } y and >= 0, { } width and >= Narrowest and <= Widest]
            && x <= maxX && y <= maxY
                ? [.. Pair(x), .. Pair(y), .. Pair(width)]
                : null;

        var form = $"off, or x,y,width with x from 0 to {maxX}, y from 0 to {maxY} and width from {Narrowest} (8 times) to {Widest}";
        return new(
            Control.Action("magnify") with { Argument = new(form, text => text == "off" || Window(text) is not null), Repeatable = true },
            Write: value => Window(value.ToString()) is { } window ? Set(Code, window, Report) : Default(Code, Report));
    }

    private static Row ByStep() => new Row(
        Control.Action("magnify", "in", "out", "off"),
        Write: value => value == Value.Off ? Default(Code, Report) : Set(Code, [(byte)(value.ToString() == "in" ? 0x01 : 0x7F)], _ => Reply.Ok))
        .Affecting(Magnified);

    private static Reply? Report(ReadOnlySpan<byte> data) => data switch
    {
        [<= 1 and var on] => Reply.Of(Magnified, Value.Of(on == 1)),
        [_, _, _, _, _, _] => Reply.Of(Magnified, Value.Of(FromPair(data[4..]) < Widest)),
        _ => null,
    };
}

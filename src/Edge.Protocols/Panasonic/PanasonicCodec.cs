using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Panasonic;

/// <summary>STX, an optional ID, command, ETX on a serial port; digest, 00, command, CR after NTCONTROL's greeting.</summary>
internal sealed class PanasonicCodec(PanasonicProfile profile, DriverOptions options)
{
    private const byte Stx = 0x02;
    private const byte Etx = 0x03;

    private readonly string _id = options.Address is { } id ? $"AD{id:00};" : profile.Installation ? "ADZZ;" : "";
    private bool _greeted;
    private string? _digest;

    public bool Network => options.Network;

    public Scan Frame(ReadOnlySpan<byte> received) =>
        Network ? Ascii.FrameLine(received)
        : received[0] != Stx ? Scan.Junk()
        : received[1..].IndexOfAnyExceptInRange((byte)0x20, (byte)0x7E) is not (>= 0 and var length) ? Scan.NeedMore
        : received[length + 1] == Etx ? Scan.Frame(length + 2)
        : Scan.Junk(length + 1);

    public void Connected() => (_greeted, _digest) = (false, null);

    public Request? Greet() => _greeted || !Network ? null : new([], Greeting);

    /// <summary>The reply is the bare value, or on older models the command, a colon and the value.</summary>
    public Request Ask(string command, Func<string, Reply?> read) => Exchange(command, text =>
        text.Ends(command) ? null : read(text.StartsWith(command[..3] + ":", StringComparison.OrdinalIgnoreCase) ? text[4..] : text));

    /// <summary>The reply repeats the command, which shows only that it was taken.</summary>
    public Request Order(string command) =>
        Exchange(command, text => text.Is(command) ? Reply.Ok : null) with { AnsweredByEcho = Network ? _digest is null : _id.Length == 0 };

    private Request Exchange(string command, Func<string, Reply?> read) => Network ? OverNetwork(command, read) : OverSerial(command, read);

    // Panasonic's own software uses the header 20, and is answered with it.
    private Request OverNetwork(string command, Func<string, Reply?> read) =>
        new Request(Ascii.Bytes($"00{command}\r"), frame => Ascii.Line(frame) is var line && Error(line) is { } error ? error
            : line.StartsWith("NTCONTROL", StringComparison.OrdinalIgnoreCase) ? null
            : (line.StartsWith("20", StringComparison.Ordinal) ? line[2..] : line.After("00")) is { } text ? read(text)
            : null).Signed(_digest);

    private Request OverSerial(string command, Func<string, Reply?> read) => new([Stx, .. Ascii.Bytes(_id + command), Etx], frame =>
        frame is [Stx, .. var inner, Etx] && Ascii.Line(inner) is var text ? Error(text) ?? read(text) : null);

    private Reply? Error(string text) =>
        text.Ends("ER401") ? Reply.Declined("the command is unknown or not possible now")
        : text.Ends("ER402") ? Reply.Refused("the value is not valid")
        : !Network || text.Length < 4 ? null
        : text[^4..].ToUpperInvariant() switch
        {
            "ERR1" => Reply.Unsupported("the command is unknown"),
            "ERR2" => Reply.Refused("the value is out of range"),
            "ERR3" => Reply.Declined("it is busy"),
            "ERR4" => Reply.Declined("the command timed out inside the projector"),
            "ERR5" => Reply.Garbled("the request had the wrong length"),
            "ERRA" => Reply.Denied("the user or password is wrong; check username and password_file"),
            _ => null,
        };

    private Reply? Greeting(ReadOnlySpan<byte> frame) => Ascii.Line(frame).After("NTCONTROL ") switch
    {
        "0" => Reply.Ok with { Learn = () => _greeted = true },
        ['1', ' ', .. { Length: 8 } random] => options.Password is not { } password
            ? Login.Refusal(null)
            : Reply.Ok with { Learn = () => (_greeted, _digest) = (true, Login.Md5($"{options.Username ?? "admin1"}:{password.Text}:{random}")) },
        ['2', ..] => Reply.Denied("it asks for a kind of login that is not supported; choose the compatible hash (MD5) in its menu"),
        _ => Ascii.Line(frame).After("PDPCONTROL") is null ? null : Reply.Denied("it is a Panasonic flat panel, which speaks another protocol"),
    };
}

using System.Text;
using Edge.Core;
using Edge.Core.Drivers;
using Edge.Protocols.Common;
using Ascii = Edge.Protocols.Common.Ascii;

namespace Edge.Protocols.Epson;

/// <summary>ESC/VP21 lines, each answer ending in a colon, and the ESC/VP.net handshake before them on the network.</summary>
internal sealed class EpsonCodec(bool network, Secret? password)
{
    public const int PasswordLength = 16;

    private const int HandshakeLength = 16;
    private const int HeaderLength = 18;

    private bool _greeted;
    private bool _inStep;

    public bool HasSession => network;

    private static ReadOnlySpan<byte> Magic => "ESC/VP.net"u8;

    public Scan Frame(ReadOnlySpan<byte> received)
    {
        if (network && received.Length >= Magic.Length && Ascii.Line(received[..Magic.Length]).Is("ESC/VP.net"))
        {
            var length = HandshakeLength + (received.Length < HandshakeLength ? 0 : received[HandshakeLength - 1] * HeaderLength);
            return received.Length < length ? Scan.NeedMore : Scan.Frame(length);
        }

        if (received[0] == ':')
        {
            return Scan.Frame(1);
        }

        // The colon behind a value, an error or an event belongs to it, and acknowledges nothing else.
        var scan = Ascii.FrameLine(received);
        return scan.Kind != ScanKind.Frame || !(received[..scan.Length].Contains((byte)'=') || Ascii.Line(received[..scan.Length]).Ends("ERR")) ? scan
            : received.Length == scan.Length ? Scan.FrameIfQuiet(scan.Length)
            : Scan.Frame(scan.Length + (received[scan.Length] == ':' ? 1 : 0));
    }

    public static string? ValueOf(string name, ReadOnlySpan<byte> frame) => Line(frame).After(name + "=");

    public void Connected() => (_greeted, _inStep) = (false, false);

    public Request? Greet()
    {
        if (_greeted || !network)
        {
            return null;
        }

        var secret = Encoding.UTF8.GetBytes(password?.Text ?? "");
        byte[] headers = password is null ? [0] : [1, 0x01, 0x01, .. secret, .. new byte[PasswordLength - secret.Length]];
        return new([.. Magic, 0x10, 0x03, 0, 0, 0, .. headers], Handshake) { Secret = password is null ? null : ^PasswordLength.. };
    }

    public Request Ask(string name, Func<string, Reply?> read) => Exchange(name + "?", frame => ValueOf(name, frame) is { } value ? read(value) : null);

    public Request Order(string command) => Exchange(command, frame => frame is [(byte)':'] ? Reply.Ok : null);

    private static string Line(ReadOnlySpan<byte> frame) => Ascii.Line(frame.TrimEnd((byte)':'));

    // Junk that reached the projector before the first request makes that one fail, so its error is not believed.
    private Request Exchange(string text, ReplyMatcher read) => new Request(Ascii.Bytes(text + "\r"), frame =>
        Line(frame) is var line && line.Ends("ERR") && !line.Contains('=', StringComparison.Ordinal)
            ? _inStep ? Reply.Declined("the command is unknown or not possible now") : new(Outcome.Rephrase)
            : read(frame)).Learning(() => _inStep = true);

    private Reply? Handshake(ReadOnlySpan<byte> frame) => frame.Length < HandshakeLength || frame[Magic.Length] != 0x10 ? null : frame[14] switch
    {
        0x00 => null,
        0x20 => Reply.Ok with { Learn = () => (_greeted, _inStep) = (true, true) },
        0x41 or 0x43 => Login.Refusal(password),
        0x45 => Reply.Denied("it allows no connection now; set Standby Mode to Communication On and Command Communication to Compatible"),
        0x53 => Reply.Denied("it is busy with other connections"),
        0x55 => Reply.Denied("it does not support this version of ESC/VP.net"),
        var status => Reply.Denied($"it refused the handshake with status {status:X2}"),
    };
}

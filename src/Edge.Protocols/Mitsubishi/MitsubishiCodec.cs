using Edge.Core;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Mitsubishi;

/// <summary>00, function, data, CR; and the network login of the UD8900U's control document, page 7.</summary>
internal sealed class MitsubishiCodec(Secret? password)
{
    private const string Challenge = "$AK";
    private const int ChallengeLength = 8;

    private bool _challenged;
    private string? _digest;

    public bool LogsIn => password is not null;

    public void Connected() => (_challenged, _digest) = (false, null);

    public Request? Greet() => _challenged || password is null ? null : new(Ascii.Bytes(Challenge + "\r"), frame =>
        Ascii.Line(frame).After(Challenge) switch
        {
            { Length: ChallengeLength } random => Reply.Ok with { Learn = () => (_challenged, _digest) = (true, Login.Md5(random + password.Text)) },
            ":N" => Reply.Ok with { Learn = () => _challenged = true },
            _ => null,
        });

    /// <summary>A read. One that comes back unchanged is a looped line, not an answer.</summary>
    public Request Ask(string function, Func<string, Reply?> read) => Exchange(function, rest => rest.Length == 0 ? null : read(rest));

    /// <summary>A set, key or operation. Its echo proves receipt only.</summary>
    public Request Order(string command) => Exchange(command, rest => rest.Length == 0 ? Reply.Ok : null) with { AnsweredByEcho = true };

    private Request Exchange(string command, Func<string, Reply?> read)
    {
        var request = new Request(Ascii.Bytes($"00{command}\r"), frame => Ascii.Line(frame) switch
        {
            var line when line.Ends("PRV=ERRA") => Login.Refusal(password),
            var line when line.After("00" + command) is { } rest =>
                rest.Is(":N") ? Reply.Declined("the command is not allowed now, or this model lacks it") : read(rest),
            _ => null,
        });

        // The digest goes with the first command of a connection.
        return _digest is null ? request : request.Signed(_digest).Learning(() => _digest = null);
    }
}

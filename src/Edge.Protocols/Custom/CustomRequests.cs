using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Custom;

/// <summary>Builds the requests of a definition's exchanges, each with the way to know its answer.</summary>
internal sealed class CustomRequests(Definition definition, CustomCodec codec, CustomLogin? login, DriverOptions options, int address)
{
    private readonly CustomReadings _readings = new(definition, address);
    private readonly Dictionary<string, string> _options = definition.Options.ToDictionary(option => option.Name, option => ValueOf(option, options));
    private readonly string? _livenessControl = LivenessControl(definition);

    /// <summary>What a frame says if it is the notice of a control.</summary>
    public Reply? Notice(string content)
    {
        var replies = definition.Controls.Select(row => row.Notice is null ? null : _readings.Read(row, row.Notice, content));
        return replies.FirstOrDefault(reply => reply is not null);
    }

    public Request Get(CustomControl row)
    {
        var get = row.Get ?? throw new NotSupportedException($"{row.Control.Name} cannot be read.");
        var question = get.Send.Fill("", address, _options);
        Reply? Read(string content)
        {
            if (get.Reply is not { } pattern || IsWait(content))
            {
                return null;
            }

            // A pattern without fixed bytes would fit a notice too.
            if (!pattern.IsAlwaysAnchored && Notice(content) is not null)
            {
                return null;
            }

            // And a repeated "OK" to an earlier change, which is no device's name.
            if (!pattern.IsAlwaysAnchored && IsNameplate(row) && IsAcknowledgement(content))
            {
                return null;
            }

            var reading = _readings.Read(row, pattern, content);
            var repeatsQuestion = content.Equals(question, pattern.Comparison);
            return repeatsQuestion && !IsCodeOrNumber(row, pattern, reading) ? null : reading;
        }

        // In some binary protocols the answer for 0 is the question itself. The question that shows whether the device is
        // there is never answered so, since it is also what shows whether the line echoes.
        var request = Build(get, question, row.Errors, Read);
        var isKeyedBinary = definition.IsHex && get.Reply?.IsAlwaysAnchored == true;
        var mayBeOwnAnswer = isKeyedBinary && row.Control.Name != _livenessControl;
        return request with { AnsweredByEcho = mayBeOwnAnswer && IsOwnAnswer(request) };
    }

    /// <summary>The first request of a change. The reply to each leads on to the next.</summary>
    /// <param name="row">The control; <c>null</c> for a request at connection.</param>
    /// <param name="change">Its set, up, down or toggle.</param>
    /// <param name="value">What to set; <c>null</c> for a change that carries nothing.</param>
    public Request Change(CustomControl? row, Exchange change, Value? value)
    {
        var steps = change.StepsFor(value?.ToString());
        if (steps.Count == 0)
        {
            return Requests.Refused($"the definition has no request for {value}");
        }

        Request? next = null;
        for (var index = steps.Count - 1; index >= 0; index--)
        {
            next = Step(row, steps[index], value, next);

            // Waiting would mean starting again, and an action's first requests are not safe to repeat.
            if (index > 0 && row?.Control.Kind == ControlKind.Action)
            {
                next = next.Reread(reply => reply.Outcome is Outcome.Busy or Outcome.Declined ? reply with { Outcome = Outcome.Refused } : null);
            }
        }

        return next!;
    }

    private static bool IsNameplate(CustomControl row) => row.Control.Name is Names.Model or Names.SerialNumber or Names.Firmware;

    private static string? LivenessControl(Definition definition)
    {
        var readable = definition.Controls.Select(row => row.Control).Where(control => control.Readable);
        return readable.OrderBy(control => control.Name != Names.Power).ThenBy(control => control.Category).FirstOrDefault()?.Name;
    }

    private static string ValueOf(NumberOption option, DriverOptions options)
    {
        if (!options.Options.TryGetValue(option.Name, out var text))
        {
            return Ascii.Digits(option.Default);
        }

        return new NumberArgument(option.Name, option.Min, option.Max).Encode(text)
            ?? throw new ArgumentException($"{option.Name} is {Text.Quote(text)}; it takes a number from {option.Min} to {option.Max}.");
    }

    /// <summary>The bytes for <c>{value}</c>.</summary>
    private static string Encode(CustomControl? row, Template send, Value? value)
    {
        if (row is null || value is null)
        {
            return "";
        }

        if (send.Value?.Format is { } format)
        {
            return format.Write((long)value.ToInt() + row.Offset);
        }

        var isListed = row.SetCodes.Names.Contains(value.ToString());
        return isListed ? row.SetCodes.CodeOf(value) : row.Inputs?.CodeIn(value.ToString()) ?? "";
    }

    // A true answer can happen to equal its question. A free text or an unknown value that does is an echo.
    private static bool IsCodeOrNumber(CustomControl row, Template pattern, Reply? reading)
    {
        var isFreeText = pattern.Value?.Format is null && !row.GetCodes.Any();
        return !isFreeText && reading?.Values.ContainsValue(null) == false;
    }

    private bool IsAcknowledgement(string content) =>
        definition.Controls.Any(row => row.Set?.Reply is { IsAlwaysAnchored: true } reply && reply.Fits(content, address));

    private bool IsWait(string content) => definition.Wait?.Pattern.Fits(content, address) == true;

    private Request Step(CustomControl? row, Exchange step, Value? value, Request? next)
    {
        var code = Encode(row, step.Send, value);
        var arguments = row?.Arguments?.Parse(value?.ToString() ?? "") ?? [];
        var order = step.Send.Fill(code, address, _options.Concat(arguments).ToDictionary());
        var accepted = Reply.Ok with { Next = next };
        Reply? Read(string content)
        {
            if (step.Reply is not { } pattern)
            {
                return null;
            }

            var confirms = step.Confirms && !content.Equals(order, pattern.Comparison);
            if (confirms && row is not null)
            {
                return _readings.Read(row, pattern, content) is { } reading ? reading with { Next = next } : null;
            }

            return pattern.Forms.Any(form => Acknowledges(form, content, code)) ? accepted : null;
        }

        var request = Build(step, order, row?.Errors ?? [], Read);
        return request with { OnSilence = step.Reply is null ? accepted : null, AnsweredByEcho = IsOwnAnswer(request) };
    }

    // The answer to a change may only repeat what was asked for, so it gives no value, and the control is read back.
    // One that names another option is a notice, and not this answer.
    private bool Acknowledges(Template form, string content, string code)
    {
        if (form.Match(content, address) is not { } found)
        {
            return false;
        }

        return form.Value switch
        {
            null => true,
            { Format: { } format } => format.Read(found) is not null,
            var part => part.Unpad(found).Equals(part.Unpad(code), form.Comparison),
        };
    }

    private bool IsOwnAnswer(Request request)
    {
        var echo = codec.Frame(request.Bytes);
        return echo.Kind == ScanKind.Frame && request.Match(request.Bytes.AsSpan(0, echo.Length))?.Outcome == Outcome.Accepted;
    }

    private Request Build(Exchange exchange, string content, IReadOnlyList<ErrorReply> ownErrors, Func<string, Reply?> read)
    {
        Reply? Match(ReadOnlySpan<byte> frame)
        {
            if (codec.Unwrap(frame) is not { } answer)
            {
                return null;
            }

            var error = ownErrors.Concat(definition.Errors).FirstOrDefault(error => error.Pattern.Fits(answer, address));
            return login?.Interruption(answer) ?? error?.Meaning ?? read(answer);
        }

        var request = new Request(codec.Wrap(content, exchange.Send), Match)
        {
            Timeout = exchange.Timeout,
            Pause = exchange.Pause,
            AsksToWait = definition.Wait is null ? null : TimeToWait,
        };
        return request.Signed(login?.Prefix);
    }

    private TimeSpan? TimeToWait(byte[] frame) => codec.Unwrap(frame) is { } content && IsWait(content) ? definition.Wait?.Timeout : null;
}

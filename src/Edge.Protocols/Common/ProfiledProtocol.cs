using Edge.Core;
using Edge.Core.Drivers;

namespace Edge.Protocols.Common;

/// <summary>A dialect, named after one model that speaks it.</summary>
/// <param name="Name">The name in the room file.</param>
/// <param name="Kin">How the names of other models with this dialect begin, split by spaces; * for all that no other profile claims.</param>
internal record Profile(string Name, string Kin = "")
{
    /// <summary>The name of the profile that serves a model without one of its own.</summary>
    public const string Generic = "generic";
}

/// <summary>A protocol whose models are a list of profiles.</summary>
internal abstract class ProfiledProtocol<TProfile>(params TProfile[] profiles) : Protocol
    where TProfile : Profile
{
    public sealed override IReadOnlyList<string> Models { get; } = [.. profiles.Select(profile => profile.Name)];

    /// <summary>What a model's name may begin with, but need not: "NP" in NP-V260X.</summary>
    protected virtual string SeriesPrefix => "";

    public sealed override string? FindModel(string name)
    {
        var wanted = Bare(name);
        return profiles
            .SelectMany(profile => profile.Kin.Split(' ', StringSplitOptions.RemoveEmptyEntries).Append(profile.Name)
                .Select(start => (profile.Name, Start: Bare(start))))
            .Where(row => wanted.StartsWith(row.Start, StringComparison.Ordinal))
            .OrderByDescending(row => row.Start.Length)
            .Select(row => row.Name)
            .FirstOrDefault();
    }

    public sealed override Driver CreateDriver(DriverOptions options)
    {
        var model = options.Model is null ? Models[0] : FindModel(options.Model)
            ?? throw new ArgumentException($"{Id} has no model {Text.Quote(options.Model)}; it has {Text.Or(Models)}.");
        if (options.Address is { } address && !(address >= Addresses?.Min && address <= Addresses?.Max))
        {
            throw new ArgumentException(Addresses is var (min, max) ? $"{Id} takes an address from {min} to {max}." : $"{Id} takes no address.");
        }

        return Create(profiles.First(profile => profile.Name == model), options);
    }

    protected abstract Driver Create(TProfile profile, DriverOptions options);

    protected static SerialSettings[] Speeds(params int[] bauds) => [.. bauds.Select(baud => new SerialSettings(baud))];

    private string Bare(string name)
    {
        var letters = string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        return letters.StartsWith(SeriesPrefix, StringComparison.Ordinal) ? letters[SeriesPrefix.Length..] : letters;
    }
}

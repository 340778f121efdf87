using System.Security.Cryptography;
using System.Text;
using Edge.Core;
using Edge.Core.Drivers;

namespace Edge.Protocols.Common;

/// <summary>What network logins have in common.</summary>
internal static class Login
{
#pragma warning disable CA5351 // The displays prescribe MD5.
    public static string Md5(string text) => Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(text)));
#pragma warning restore CA5351

    public static Reply Refusal(Secret? password) =>
        Reply.Denied(password is null ? "it asks for a password; set password_file" : "the password is wrong; check password_file");

    /// <summary>The request with a digest in front, which traces hide.</summary>
    public static Request Signed(this Request request, string? digest) =>
        digest is null ? request : request with { Bytes = [.. Ascii.Bytes(digest), .. request.Bytes], Secret = ..digest.Length };
}

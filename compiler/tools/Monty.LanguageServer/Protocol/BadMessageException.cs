using StreamJsonRpc.Protocol;

namespace Monty.LanguageServer.Protocol;

/// <summary>A message that gets an error for its reply.</summary>
internal sealed class BadMessageException(JsonRpcErrorCode code, string message) : Exception(message)
{
    public JsonRpcErrorCode Code => code;

    public static BadMessageException InvalidParams(string message) => new(JsonRpcErrorCode.InvalidParams, message);
}

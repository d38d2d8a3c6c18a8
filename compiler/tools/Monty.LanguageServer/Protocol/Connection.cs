using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;
using StreamJsonRpc.Reflection;

namespace Monty.LanguageServer.Protocol;

/// <summary>
/// JSON-RPC on two streams, one message at a time. StreamJsonRpc frames, reads and writes the messages. Its
/// dispatcher is not used, as that hangs up at a bad message and drops the replies it owes when its input ends.
/// </summary>
internal sealed class Connection : IAsyncDisposable
{
    private const string OnlyGenerated = "Every type that crosses the wire is in MessageJson.";

    private readonly PipeReader _input;
    private readonly HeaderDelimitedMessageHandler _messages;
    private JsonRpcMessage? _previous;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyGenerated)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = OnlyGenerated)]
    public Connection(Stream input, Stream output)
    {
        _input = PipeReader.Create(input, new StreamPipeReaderOptions(bufferSize: 64 * 1024));
        var formatter = new SystemTextJsonFormatter { JsonSerializerOptions = new(MessageJson.Default.Options) };
        _messages = new HeaderDelimitedMessageHandler(PipeWriter.Create(output), _input, formatter);
    }

    public static T Parameter<T>(JsonRpcRequest request, string name)
    {
        try
        {
            request.TryGetArgumentByNameOrIndex(name, position: -1, typeof(T), out object? value);
            return (T?)value ?? throw BadMessageException.InvalidParams($"'{name}' is missing.");
        }
        catch (RemoteRpcException exception)
        {
            throw BadMessageException.InvalidParams($"'{name}' is wrong: {exception.InnerException?.Message}");
        }
    }

    /// <returns>The next request or notification, or null at the end of the input.</returns>
    public async Task<JsonRpcRequest?> Read()
    {
        while (true)
        {
            // A message's parameters are read from the input's own buffer, which it holds until now.
            if (_previous is not null) ((IJsonRpcMessageBufferManager)_messages).DeserializationComplete(_previous);
            _previous = null;
            try
            {
                _previous = await _messages.ReadAsync(CancellationToken.None);
                if (_previous is null or JsonRpcRequest) return (JsonRpcRequest?)_previous;
            }
            catch (EndOfStreamException)
            {
                return null;
            }
            catch (Exception exception) when (exception is not (IOException or OutOfMemoryException))
            {
                bool isUnreadable = exception is JsonException or BadRpcHeaderException;
                JsonRpcErrorCode code = isUnreadable ? JsonRpcErrorCode.ParseError : JsonRpcErrorCode.InvalidRequest;
                await Refuse(RequestId.Null, new BadMessageException(code, exception.Message));

                // A header line that is refused is left unread, and would be found again for ever.
                bool isLineLeft = exception is BadRpcHeaderException
                    && !exception.Message.StartsWith("No Content-Length", StringComparison.Ordinal);
                if (isLineLeft) _input.AdvanceTo((await _input.ReadAsync()).Buffer.GetPosition(1));
                await SkipToNextHeader();
            }
        }
    }

    public ValueTask Reply(RequestId id, object? result) =>
        Write(new JsonRpcResult { RequestId = id, Result = result });

    public ValueTask Refuse(RequestId id, BadMessageException reason) =>
        Write(new JsonRpcError { RequestId = id, Error = new() { Code = reason.Code, Message = reason.Message } });

    public ValueTask Notify(string method, object parameters) =>
        Write(new JsonRpcRequest { Method = method, Arguments = parameters });

    public async ValueTask DisposeAsync() => await _messages.DisposeAsync();

    private static bool TryFindHeader(ReadOnlySequence<byte> buffer, out SequencePosition resumeAt)
    {
        ReadOnlySpan<byte> header = "Content-Length:"u8;
        bool isFound = new SequenceReader<byte>(buffer).TryReadTo(out ReadOnlySequence<byte> before, header);
        resumeAt = buffer.GetPosition(isFound ? before.Length : Math.Max(0, buffer.Length - header.Length));
        return isFound;
    }

    private ValueTask Write(JsonRpcMessage message) => _messages.WriteAsync(message, CancellationToken.None);

    private async Task SkipToNextHeader()
    {
        while (true)
        {
            ReadResult read = await _input.ReadAsync();
            bool isFound = TryFindHeader(read.Buffer, out SequencePosition resumeAt);
            if (!isFound && read.IsCompleted) resumeAt = read.Buffer.End;
            _input.AdvanceTo(resumeAt, examined: isFound ? resumeAt : read.Buffer.End);
            if (isFound || read.IsCompleted) return;
        }
    }
}

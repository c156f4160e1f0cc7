using System.Text;
using Metergram;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>Stands in for a network server, in lines of text: uplinks go out in hex, and downlinks in hex or <c>ack</c> come in.</summary>
public sealed class LoRaWanLines(Dtz541LoRaWan radio) : IDevice
{
    private const int LongestLine = 1024;
    private readonly StringBuilder line = new();

    public IReadOnlyList<byte[]> Poll() =>
        radio.Poll() is { } uplink
            ?
            [
                Encoding.ASCII.GetBytes(
                    $"{(uplink.Confirmed ? "# confirmed\n" : "")}{Convert.ToHexString(uplink.Payload)}\n"
                ),
            ]
            : [];

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        lock (line)
        {
            List<byte[]> answers = [];
            foreach (byte character in frame.Bytes)
            {
                if (character == '\n')
                {
                    answers.Add(
                        Obey(line.ToString().Trim())
                            ? "# taken\n"u8.ToArray()
                            : "# ignored: no Meter Control Message\n"u8.ToArray()
                    );
                    line.Clear();
                }
                else if (line.Length < LongestLine)
                {
                    line.Append((char)character);
                }
            }

            return answers;
        }
    }

    private bool Obey(string text)
    {
        if (text == "ack")
        {
            radio.Acknowledge();
            return true;
        }

        return ByteString.TryFromHex(text, out ByteString downlink) && radio.Receive(downlink.Span);
    }
}

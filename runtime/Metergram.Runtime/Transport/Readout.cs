using Metergram.Records;

namespace Metergram.Transport;

/// <summary>The telegrams of one reply of a wired meter, opened and joined into one body of records.</summary>
internal sealed class Readout
{
    private readonly List<Part> parts = [];

    /// <summary>Opens the frames. A telegram may come in fragments.</summary>
    public Readout(IReadOnlyList<byte[]> frames, FrameKnowledge known, in DecodeOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfZero(frames.Count, nameof(frames));
        DecodeOptions joining = options with { Fragments = new() };
        byte[] scratch = new byte[Envelope.ScratchLength];
        foreach ((int index, byte[] frame) in frames.Index())
        {
            if (
                Envelope.TryOpen(
                    frame,
                    known,
                    joining,
                    scratch,
                    notes: null,
                    out Envelope envelope,
                    out DecodeError error
                )
            )
            {
                Add(envelope);
            }
            else if (error.Code != DecodeErrorCode.MoreFragments || index == frames.Count - 1)
            {
                Fail(error, envelope.Header);
            }
        }
    }

    /// <summary>Why the telegrams cannot be joined, if they cannot.</summary>
    public DecodeError Error { get; private set; }

    /// <summary>The headers of the telegram that <see cref="Error"/> is about.</summary>
    public TelegramHeader FaultyHeader { get; private set; }

    /// <summary>Whether the last telegram announces another.</summary>
    public bool IsUnfinished => parts is [.., { Tail: [RecordHeader.MoreRecordsFollow, ..] }];

    /// <summary>Whether joining has to leave out some manufacturer's data, as a body has only one tail.</summary>
    public bool HasSeveralTails => parts.Count(part => part.HasManufacturerData) > 1;

    /// <summary>All records in their order, under the first telegram's headers.</summary>
    /// <param name="options">What is known of the reception.</param>
    /// <param name="preferredTail">The telegram whose manufacturer's data is kept, if it has any. Else the first's that has.</param>
    public Envelope Join(in DecodeOptions options, int preferredTail = 0)
    {
        Part? ending = parts.Skip(preferredTail).Concat(parts).FirstOrDefault(part => part.HasManufacturerData)
            ?? parts.FindLast(part => part.Tail.Length > 0);

        // Decoders know the encrypted part of a body as its start.
        byte[] encrypted = [.. parts.SelectMany(part => part.EncryptedRecords)];
        byte[] plain = [.. parts.SelectMany(part => part.PlainRecords)];
        byte[] body = [.. encrypted, .. plain, .. ending?.Tail ?? []];
        bool isAllEncrypted = plain.Length == 0 && ending is { IsTailEncrypted: true };
        var envelope = new Envelope
        {
            HeaderField = parts[0].Header with
            {
                Warnings = parts.Aggregate(DecodeWarnings.None, (all, part) => all | part.Header.Warnings),
            },
            Body = body,
            Kind = BodyKind.Records,
            EncryptedLength = isAllEncrypted ? body.Length : encrypted.Length,
            NeedsEncryption = parts.Exists(part => part.NeedsEncryption),
            IsJoined = true,
        };
        envelope.SetReception(options);
        return envelope;
    }

    private void Add(scoped in Envelope envelope)
    {
        var records = new RecordReader(envelope.Body);
        int encryptedEnd = 0;
        int end = 0;
        while (records.Read(out _))
        {
            end = records.Position;
            encryptedEnd = end <= envelope.EncryptedLength ? end : encryptedEnd;
        }

        if (envelope.Kind != BodyKind.Records)
        {
            Fail(
                new(DecodeErrorCode.Mismatch, 0, "a telegram of the readout holds no records", "readout"),
                envelope.Header
            );
        }
        else if (records.Failed)
        {
            DecodeError error = records.Error;
            envelope.Locate(ref error);
            Fail(error, envelope.Header);
        }
        else if (parts.Count > 0 && parts[0].Header.Address != envelope.Header.Address)
        {
            Fail(
                new(DecodeErrorCode.Mismatch, 0, "the telegrams of the readout are from different meters", "address"),
                envelope.Header
            );
        }
        else
        {
            ReadOnlySpan<byte> body = envelope.Body;
            parts.Add(
                new(
                    envelope.Header,
                    body[..encryptedEnd].ToArray(),
                    body[encryptedEnd..end].ToArray(),
                    body[records.Position..].ToArray()
                )
                {
                    IsTailEncrypted = envelope.EncryptedLength >= body.Length,
                    NeedsEncryption = envelope.NeedsEncryption,
                }
            );
        }
    }

    private void Fail(in DecodeError error, in TelegramHeader header)
    {
        if (Error.Code == DecodeErrorCode.None)
        {
            Error = error;
            FaultyHeader = header;
        }
    }

    /// <summary>One telegram. Its tail is DIF 0F or 1F with all that follows, or nothing.</summary>
    private sealed record Part(TelegramHeader Header, byte[] EncryptedRecords, byte[] PlainRecords, byte[] Tail)
    {
        public bool IsTailEncrypted { get; init; }

        public bool NeedsEncryption { get; init; }

        // Cipher blocks are padded with fillers.
        public bool HasManufacturerData => Tail.Skip(1).Any(value => value != RecordHeader.Filler || !IsTailEncrypted);
    }
}

package io.posebound.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Decodes text in one pass. A byte that is not valid UTF-8 is read as Windows-1252, so files that were edited with
 * both still load. Byte-order marks (also where files were joined) and the end-of-file mark of DOS are dropped, and
 * CR and CRLF become LF.
 */
final class TextReader extends Reader {
    private static final int BUFFER_SIZE = 1 << 16;
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char DOS_END_OF_FILE = 0x1a;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final InputStream in;
    private final ByteBuffer bytes;
    private final CharsetDecoder decoder;
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
    private boolean ended;
    private boolean afterReturn;

    private TextReader(InputStream in, ByteBuffer bytes, Charset charset) {
        this.in = in;
        this.bytes = bytes;
        this.decoder = charset.newDecoder()
                .onMalformedInput(
                        charset.equals(StandardCharsets.UTF_8) ? CodingErrorAction.REPORT : CodingErrorAction.REPLACE);
    }

    /** Takes over the stream, and closes it if it cannot be read. */
    static TextReader of(Path file, InputStream in) {
        try {
            try {
                ByteBuffer head = ByteBuffer.allocate(BUFFER_SIZE)
                        .put(in.readNBytes(Encodings.HEAD_BYTES))
                        .flip();
                return new TextReader(in, head, Encodings.of(head));
            } catch (IOException | InputException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && (chars.hasRemaining() || (count == 0 && decodeMore()))) {
            char c = chars.get();
            if (c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE && !(c == '\n' && afterReturn)) {
                into[offset + count++] = c == '\r' ? '\n' : c;
            }
            afterReturn = c == '\r';
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    /** No byte gives more than one character, so {@code chars} always has room for all of {@code bytes}. */
    private boolean decodeMore() throws IOException {
        chars.clear();
        while (chars.position() == 0 && !ended) {
            byte[] more = in.readNBytes(bytes.compact().remaining());
            ended = more.length == 0;
            bytes.put(more).flip();
            CoderResult result = decoder.decode(bytes, chars, ended);
            while (result.isError()) {
                chars.put(new String(new byte[] {bytes.get()}, LEGACY));
                result = decoder.decode(bytes, chars, ended);
            }
        }
        return chars.flip().hasRemaining();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

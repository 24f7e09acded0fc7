//! RSA keys in PEM or DER: PKCS #1 and PKCS #8, private or public, and certificates; and those of OpenSSH.
//!
//! A refusal is one of a few fixed texts, so that none can quote a key.

use pkcs1::der::asn1::{AnyRef, ObjectIdentifier};
use pkcs1::der::{Decode, SliceReader};
use pkcs1::{RsaPrivateKey, RsaPublicKey, UintRef};
use pkcs8::{AlgorithmIdentifierRef, PrivateKeyInfo, SubjectPublicKeyInfoRef};
use ssh_key::Mpint;
use ssh_key::public::KeyData;

use crate::algebra::Integer;
use crate::algebra::modular::primality::is_prime;

/// What is wrong, worded to follow the file's name.
type Refusal = &'static str;

const ENCRYPTED: Refusal = "is encrypted; `openssl rsa -in FILE -out PLAIN` removes the passphrase";
const SSH_ENCRYPTED: Refusal =
    "is encrypted; `ssh-keygen -p -N '' -f COPY` removes the passphrase from a copy";
const NOT_RSA: Refusal = "is not an RSA key";
const PAIR: Refusal = "is not an RSA key, but two other numbers, such as Diffie-Hellman parameters";
const DAMAGED: Refusal = "is damaged";
const UNKNOWN: Refusal = "is not a PEM file, nor an unencrypted RSA key in DER";

const BEGIN: &str = "-----BEGIN ";
const RSA_PSS: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.113549.1.1.10");

/// `[n, e, d, p, q]` or `[n, e]`. Of several blocks, a private key comes before a public one, and that before a
/// certificate.
pub fn read(bytes: &[u8]) -> Result<Vec<Integer>, Refusal> {
    if let Some(outcome) = unlabelled(bytes) {
        return outcome;
    }
    // PEM is ASCII, so this undoes UTF-16 too. A key from JSON or a shell has its line ends escaped.
    let ascii = bytes.iter().filter(|&&byte| byte != 0 && byte.is_ascii()).map(|&byte| char::from(byte));
    let text = ascii.collect::<String>().replace("\\n", " ").replace("\\r", " ");
    let blocks: Vec<_> = text.split(BEGIN).skip(1).filter_map(|block| block.split_once("-----")).collect();
    let kinds = ["PRIVATE KEY", "PUBLIC KEY", "CERTIFICATE"];
    let Some(kind) = kinds.into_iter().find(|kind| blocks.iter().any(|(label, _)| label.contains(kind)))
    else {
        return match blocks.is_empty() {
            true if ["ssh-", "ecdsa-sha2-", "SSH2 PUBLIC KEY"].iter().any(|mark| text.contains(mark)) => {
                ssh_public(&text)
            }
            true => base64(&text).and_then(|der| unlabelled(&der)).unwrap_or(Err(UNKNOWN)),
            false => Err(NOT_RSA),
        };
    };
    let chosen = blocks.iter().filter(|(label, _)| label.contains(kind));
    chosen
        .map(|(label, rest)| from_block(label, rest))
        .reduce(|first, next| first.or_else(|why| next.or(Err(why))))
        .unwrap_or(Err(NOT_RSA))
}

/// `rest` is all that follows the line with the label.
fn from_block(label: &str, rest: &str) -> Result<Vec<Integer>, Refusal> {
    let (body, _) = rest.split_once("-----END ").ok_or(DAMAGED)?;
    match label.split(' ').next() {
        Some("ENCRYPTED") => Err(ENCRYPTED),
        Some("OPENSSH") => ssh_private(&base64(body).ok_or(DAMAGED)?),
        Some("EC" | "DSA" | "PGP") => Err(NOT_RSA),
        _ if body.contains("Proc-Type:") => Err(ENCRYPTED),
        _ => base64(body).and_then(|der| from_der(&der)).unwrap_or(Err(DAMAGED)),
    }
}

fn base64(text: &str) -> Option<Vec<u8>> {
    let digits: String = text.split_whitespace().collect();
    Some(pem::parse(format!("{BEGIN}KEY-----\n{digits}\n-----END KEY-----")).ok()?.into_contents())
}

/// DER alone does not say what two integers are. A modulus of RSA is odd and not prime.
fn unlabelled(der: &[u8]) -> Option<Result<Vec<Integer>, Refusal>> {
    match public_key(der) {
        Some(pair) if !pair[0].bit(0) || is_prime(&pair[0]) => Some(Err(PAIR)),
        _ => from_der(der),
    }
}

fn ssh_integer(number: &Mpint) -> Integer {
    from_bytes(number.as_bytes())
}

fn ssh_private(bytes: &[u8]) -> Result<Vec<Integer>, Refusal> {
    let key = ssh_key::PrivateKey::from_bytes(bytes).map_err(|_| DAMAGED)?;
    key.public_key().key_data().rsa().ok_or(NOT_RSA)?;
    let pair = key.key_data().rsa().ok_or(SSH_ENCRYPTED)?;
    let (public, private) = (pair.public(), pair.private());
    checked([public.n(), public.e(), private.d(), private.p(), private.q()].map(ssh_integer))
}

/// The first RSA key or certificate among lines such as those of `authorized_keys`, or the block of RFC 4716.
fn ssh_public(text: &str) -> Result<Vec<Integer>, Refusal> {
    let is_block = text.contains("BEGIN SSH2 PUBLIC KEY");
    // The encoded key begins with the length of its algorithm's name, and so with zeros.
    let block = text.split("---- END").filter_map(|block| Some(&block[block.find("AAAA")?..]));
    let words = text.split_whitespace().filter(|word| word.starts_with("AAAA"));
    let encoded: Vec<_> = if is_block { block.collect() } else { words.collect() };
    let key = |bytes: Vec<u8>| match ssh_key::PublicKey::from_bytes(&bytes) {
        Ok(key) => Some(key.key_data().clone()),
        Err(_) => Some(ssh_key::Certificate::from_bytes(&bytes).ok()?.public_key().clone()),
    };
    let keys: Vec<KeyData> = encoded.into_iter().filter_map(base64).filter_map(key).collect();
    let is_rsa = text.contains("ssh-rsa") || is_block && keys.is_empty();
    let key = keys.iter().find_map(KeyData::rsa).ok_or(if is_rsa { DAMAGED } else { NOT_RSA })?;
    Ok([key.n(), key.e()].map(ssh_integer).into())
}

/// Nothing if the bytes are none of the known structures.
fn from_der(der: &[u8]) -> Option<Result<Vec<Integer>, Refusal>> {
    if let Ok(info) = PrivateKeyInfo::from_der(der) {
        return Some(
            require_rsa(info.algorithm).and_then(|()| private_key(info.private_key).ok_or(DAMAGED)?),
        );
    }
    let Some(info) = SubjectPublicKeyInfoRef::from_der(der).ok().or_else(|| certified(der)) else {
        return private_key(der).or_else(|| public_key(der).map(Ok));
    };
    Some(
        require_rsa(info.algorithm)
            .and_then(|()| public_key(info.subject_public_key.raw_bytes()).ok_or(DAMAGED)),
    )
}

/// The key of a certificate or of a request for one, which is among the fields of the part that is signed.
fn certified(der: &[u8]) -> Option<SubjectPublicKeyInfoRef<'_>> {
    // A trusted certificate is followed by the uses that it is trusted for.
    let signed = *Vec::<AnyRef>::decode(&mut SliceReader::new(der).ok()?).ok()?.first()?;
    signed.decode_as::<Vec<AnyRef>>().ok()?.into_iter().find_map(|field| field.decode_as().ok())
}

fn require_rsa(algorithm: AlgorithmIdentifierRef) -> Result<(), Refusal> {
    [pkcs1::ALGORITHM_OID, RSA_PSS].contains(&algorithm.oid).then_some(()).ok_or(NOT_RSA)
}

fn integer(number: UintRef) -> Integer {
    from_bytes(number.as_bytes())
}

fn from_bytes(bytes: &[u8]) -> Integer {
    Integer::from_digits(bytes.iter().rev().map(|&byte| byte.into()).collect(), &256.into())
}

fn private_key(der: &[u8]) -> Option<Result<Vec<Integer>, Refusal>> {
    let key = RsaPrivateKey::from_der(der).ok()?;
    let numbers =
        [key.modulus, key.public_exponent, key.private_exponent, key.prime1, key.prime2].map(integer);
    if key.other_prime_infos.is_some() {
        return Some(Err("has more than two primes, which [n,e,d,p,q] cannot hold"));
    }
    Some(checked(numbers))
}

fn checked([n, e, d, p, q]: [Integer; 5]) -> Result<Vec<Integer>, Refusal> {
    let inverts = |prime: &Integer| (&e * &d - 1).try_divide(&(prime - 1)).is_some();
    let agrees = &p * &q == n && inverts(&p) && inverts(&q);
    agrees.then(|| vec![n, e, d, p, q]).ok_or("is damaged: its numbers do not agree")
}

fn public_key(der: &[u8]) -> Option<Vec<Integer>> {
    let key = RsaPublicKey::from_der(der).ok()?;
    Some([key.modulus, key.public_exponent].map(integer).into())
}

#[cfg(test)]
mod tests {
    use pkcs1::der::Encode;
    use pkcs1::der::asn1::BitStringRef;

    use super::*;
    use crate::algebra::Monitor;
    use crate::algebra::primes::rsa::generate;
    use crate::algebra::random::Random;

    fn armoured(label: &str, der: &[u8]) -> String {
        pem::encode(&pem::Pem::new(label, der))
    }

    fn read(text: &str) -> Result<Vec<Integer>, Refusal> {
        super::read(text.as_bytes())
    }

    #[test]
    fn each_form_of_a_fresh_key_reads_back() {
        let mut random = Random::new(44);
        let key =
            generate(1023, &3.into(), &mut |bound| random.integer_below(bound), &Monitor::default()).unwrap();
        assert_eq!(key[0].bits(), 1023);
        let bytes = key
            .each_ref()
            .map(|n| n.limbs().iter().rev().flat_map(|limb| limb.to_be_bytes()).collect::<Vec<_>>());
        let [modulus, public_exponent, private_exponent, prime1, prime2] =
            bytes.each_ref().map(|bytes| UintRef::new(bytes).unwrap());
        let (exponent1, exponent2, coefficient) = (prime1, prime1, prime1);
        let private = RsaPrivateKey {
            modulus,
            public_exponent,
            private_exponent,
            prime1,
            prime2,
            exponent1,
            exponent2,
            coefficient,
            other_prime_infos: None,
        };
        let (private, public) = (private.to_der().unwrap(), private.public_key().to_der().unwrap());
        let wrapped = |algorithm| PrivateKeyInfo::new(algorithm, &private).to_der().unwrap();
        let subject_public_key = BitStringRef::from_bytes(&public).unwrap();
        let wrapped_public =
            SubjectPublicKeyInfoRef { algorithm: pkcs1::ALGORITHM_ID, subject_public_key }.to_der().unwrap();
        assert_eq!(read(&armoured("RSA PRIVATE KEY", &private)).unwrap(), key);
        assert_eq!(read(&armoured("PRIVATE KEY", &wrapped(pkcs1::ALGORITHM_ID))).unwrap(), key);
        assert_eq!(read(&armoured("RSA PUBLIC KEY", &public)).unwrap(), key[..2]);
        assert_eq!(read(&armoured("PUBLIC KEY", &wrapped_public)).unwrap(), key[..2]);
        let pss = AlgorithmIdentifierRef { oid: RSA_PSS, parameters: None };
        assert_eq!(read(&armoured("PRIVATE KEY", &wrapped(pss))).unwrap(), key);

        let fields = vec![AnyRef::NULL, AnyRef::from_der(&wrapped_public).unwrap()];
        let certificate = armoured("CERTIFICATE", &vec![fields].to_der().unwrap());
        assert_eq!(read(&certificate).unwrap(), key[..2]);
        let trusted = [pem::parse(&certificate).unwrap().contents(), &[0x30, 0]].concat();
        assert_eq!(read(&armoured("TRUSTED CERTIFICATE", &trusted)).unwrap(), key[..2]);
        let group = RsaPublicKey { modulus: prime1, public_exponent: UintRef::new(&[5]).unwrap() };
        assert_eq!(super::read(&group.to_der().unwrap()), Err(PAIR));
        assert_eq!(super::read(&public).unwrap(), key[..2]);

        let [n, e, d, p, q] = bytes.each_ref().map(|bytes| {
            let sign: &[u8] = if bytes[0] >= 0x80 { &[0] } else { &[] };
            Mpint::from_bytes(&[sign, bytes].concat()).unwrap()
        });
        let pair = ssh_key::private::RsaKeypair::new(
            ssh_key::public::RsaPublicKey::new(e, n).unwrap(),
            ssh_key::private::RsaPrivateKey::new(d, p.clone(), p, q).unwrap(),
        );
        let ssh = ssh_key::PrivateKey::from(pair.unwrap());
        assert_eq!(read(&ssh.to_openssh(ssh_key::LineEnding::CRLF).unwrap()).unwrap(), key);
        let line = ssh.public_key().to_openssh().unwrap();
        let (start, end) = line["ssh-rsa ".len()..].split_at(70);
        let exported = format!(
            "---- BEGIN SSH2 PUBLIC KEY ----\nComment: \"a\"\n{start}\n{end}\n---- END SSH2 PUBLIC KEY ----\n"
        );
        for form in [format!("no-pty {line} a comment\n"), exported] {
            assert_eq!(read(&form).unwrap(), key[..2]);
        }
        let other = ssh_key::PublicKey::from(ssh_key::public::Ed25519PublicKey([1; 32]));
        assert_eq!(read(&other.to_openssh().unwrap()), Err(NOT_RSA));

        let text = armoured("RSA PRIVATE KEY", &private);
        let bare = text.lines().filter(|line| !line.starts_with('-')).collect();
        for form in ["\r", " ", "", "\\n"]
            .map(|end| text.replace("\r\n", end))
            .into_iter()
            .chain([certificate.clone() + &text, bare])
        {
            assert_eq!(read(&form).unwrap(), key);
        }
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect();
        for bytes in
            [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), private.clone(), wrapped(pkcs1::ALGORITHM_ID)]
        {
            assert_eq!(super::read(&bytes).unwrap(), key);
        }

        let ed25519 = AlgorithmIdentifierRef { oid: "1.3.101.112".parse().unwrap(), parameters: None };
        for (text, cause) in [
            (armoured("PRIVATE KEY", &wrapped(ed25519)), "not an RSA key"),
            (armoured("EC PRIVATE KEY", &private), "not an RSA key"),
            (certificate + &armoured("ENCRYPTED PRIVATE KEY", &private), "encrypted"),
            (
                armoured("RSA PRIVATE KEY", &private).replacen("\r\n", "\nProc-Type: 4,ENCRYPTED\n", 1),
                "encrypted",
            ),
            (armoured("RSA PRIVATE KEY", &private[..100]), "damaged"),
            ("ssh-rsa AAAA".into(), "damaged"),
            (String::new(), "not a PEM file"),
        ] {
            assert!(read(&text).unwrap_err().contains(cause), "{cause}");
        }
    }
}

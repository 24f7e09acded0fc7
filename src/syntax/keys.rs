//! RSA keys in PEM or DER: PKCS #1 and PKCS #8, private or public, and certificates.
//!
//! A refusal is one of a few fixed texts, so that none can quote a key.

use pkcs1::der::Decode;
use pkcs1::der::asn1::{AnyRef, ObjectIdentifier};
use pkcs1::{RsaPrivateKey, RsaPublicKey, UintRef};
use pkcs8::{AlgorithmIdentifierRef, PrivateKeyInfo, SubjectPublicKeyInfoRef};

use crate::algebra::Integer;

/// What is wrong, worded to follow the file's name.
type Refusal = &'static str;

const ENCRYPTED: Refusal = "is encrypted; `openssl rsa -in FILE -out PLAIN` removes the passphrase";
const OPENSSH_PRIVATE: Refusal = "is in OpenSSH's format; `ssh-keygen -p -m PEM -f FILE` converts an RSA key";
const OPENSSH_PUBLIC: Refusal = "is in OpenSSH's format; `ssh-keygen -e -m PEM -f FILE` converts it";
const NOT_RSA: Refusal = "is not an RSA key";
const DAMAGED: Refusal = "is damaged";
const UNKNOWN: Refusal = "is not a PEM file, nor an unencrypted RSA key in DER";

const BEGIN: &str = "-----BEGIN ";
const RSA_PSS: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.113549.1.1.10");

/// `[n, e, d, p, q]` or `[n, e]`. Of several blocks, a private key comes before a public one, and that before a
/// certificate.
pub fn read(bytes: &[u8]) -> Result<Vec<Integer>, Refusal> {
    if let Some(outcome) = from_der(bytes) {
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
            true if text.contains("ssh-") || text.contains("SSH2 PUBLIC KEY") => Err(OPENSSH_PUBLIC),
            true => from_base64(&text).unwrap_or(Err(UNKNOWN)),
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
        Some("OPENSSH") => Err(OPENSSH_PRIVATE),
        Some("EC" | "DSA" | "PGP") => Err(NOT_RSA),
        _ if body.contains("Proc-Type:") => Err(ENCRYPTED),
        _ => from_base64(body).unwrap_or(Err(DAMAGED)),
    }
}

fn from_base64(text: &str) -> Option<Result<Vec<Integer>, Refusal>> {
    let digits: String = text.split_whitespace().collect();
    from_der(pem::parse(format!("{BEGIN}KEY-----\n{digits}\n-----END KEY-----")).ok()?.contents())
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
    let signed = *Vec::<AnyRef>::from_der(der).ok()?.first()?;
    signed.decode_as::<Vec<AnyRef>>().ok()?.into_iter().find_map(|field| field.decode_as().ok())
}

fn require_rsa(algorithm: AlgorithmIdentifierRef) -> Result<(), Refusal> {
    [pkcs1::ALGORITHM_OID, RSA_PSS].contains(&algorithm.oid).then_some(()).ok_or(NOT_RSA)
}

fn integer(number: UintRef) -> Integer {
    Integer::from_digits(number.as_bytes().iter().rev().map(|&byte| byte.into()).collect(), &256.into())
}

fn private_key(der: &[u8]) -> Option<Result<Vec<Integer>, Refusal>> {
    let key = RsaPrivateKey::from_der(der).ok()?;
    let [n, e, d, p, q] =
        [key.modulus, key.public_exponent, key.private_exponent, key.prime1, key.prime2].map(integer);
    if key.other_prime_infos.is_some() {
        return Some(Err("has more than two primes, which [n,e,d,p,q] cannot hold"));
    }
    let inverts = |prime: &Integer| (&e * &d - 1).try_divide(&(prime - 1)).is_some();
    let agrees = &p * &q == n && inverts(&p) && inverts(&q);
    Some(agrees.then(|| vec![n, e, d, p, q]).ok_or("is damaged: its numbers do not agree"))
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
            ("ssh-rsa AAAA".into(), "OpenSSH"),
            (String::new(), "not a PEM file"),
        ] {
            assert!(read(&text).unwrap_err().contains(cause), "{cause}");
        }
    }
}
